' This workbook only passes its HX_ calls on to the xlheat add-in. Without that, they give #NAME?.
Option Explicit
Option Private Module

Public Function xlheatCall(ByVal functionName As String, ByVal items As Variant) As Variant
    xlheatCall = CVErr({{unknown_name}})
    On Error GoTo failed
    ' Given a file that isn't open, Run would look for it in the current folder.
    If Not Application.Workbooks("{{add_in}}").IsAddin Then Exit Function
    xlheatCall = Application.Run("'{{add_in}}'!xlheatCall", functionName, xlheatValues(items))
failed:
End Function
