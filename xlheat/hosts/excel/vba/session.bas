' What lasts as long as Excel does, and what its timer calls.
Option Explicit
Option Private Module

Private listener As xlheatEvents
Private job As xlheatJob

Public Sub xlheatListen()
    If Not listener Is Nothing Then Exit Sub
    Set listener = New xlheatEvents
    listener.Listen
End Sub

Public Function xlheatWork() As xlheatJob
    If job Is Nothing Then Set job = New xlheatJob
    Set xlheatWork = job
End Function

Public Sub xlheatMendOpened()
    If Not listener Is Nothing Then listener.MendOpened
End Sub

Public Sub xlheatLookAtWork()
    xlheatWork.Look
End Sub

Public Function xlheatMacro(ByVal procedure As String) As String
    xlheatMacro = "'" & ThisWorkbook.Name & "'!" & procedure
End Function
