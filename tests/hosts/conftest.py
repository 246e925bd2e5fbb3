from excel_fixtures import excel, installed, server, windows  # noqa: F401
