' Hears of every workbook that is opened or edited.
Option Explicit

Private WithEvents host As Application
Private opened As Collection

Public Sub Listen()
    Dim book As Object
    Set opened = New Collection
    Set host = Application
    For Each book In Application.Workbooks
        opened.Add book
    Next book
    MendSoon
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    opened.Add Wb
    MendSoon
End Sub

' A workbook that is leaving Protected View refuses most calls until it is activated.
Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    MendSoon
End Sub

Private Sub host_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    xlheatWork.NoteEdit Sh
End Sub

Private Sub MendSoon()
    On Error Resume Next
    If opened.Count > 0 Then Application.OnTime Now, xlheatMacro("xlheatMendOpened")
End Sub

Public Sub MendOpened()
    Dim book As Object, mender As xlheatMender
    Do While opened.Count > 0
        Set book = opened(1)
        opened.Remove 1
        Set mender = New xlheatMender
        mender.Mend book
    Loop
End Sub
