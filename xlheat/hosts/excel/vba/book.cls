Option Explicit

Private Sub Workbook_Open()
    xlheatListen
End Sub

Private Sub Workbook_BeforeClose(Cancel As Boolean)
    xlheatWork.Halt
End Sub
