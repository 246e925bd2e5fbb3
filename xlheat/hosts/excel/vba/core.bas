' Between the HX_ wrappers and Python: error codes become errors.
Option Explicit
Option Private Module

' While the ribbon explains a cell: its address, and the calls that it makes.
Private watched As String
Private calls As Collection

Private link As xlheatServer

Public Function xlheatPython() As xlheatServer
    If link Is Nothing Then Set link = New xlheatServer
    Set xlheatPython = link
End Function

' The wrappers in users' workbooks, of every version, call this by name.
Public Function xlheatCall(ByVal functionName As String, ByVal items As Variant) As Variant
    Dim values As Variant
    On Error GoTo failed
    values = xlheatValues(items)
    If IsWatched() Then calls.Add Array(functionName, values)
    xlheatCall = WithErrors(xlheatPython.Calculate(functionName, values))
    Exit Function
failed:
    xlheatCall = CVErr({{not_available}})
End Function

' The calls that the cell makes from now on are added to the collection. "" stops that.
Public Sub xlheatWatch(ByVal place As String, ByVal made As Collection)
    watched = place
    Set calls = made
End Sub

Private Function IsWatched() As Boolean
    If Len(watched) = 0 Then Exit Function
    IsWatched = True
    On Error GoTo notACell
    IsWatched = (Application.Caller.Cells(1, 1).Address(True, True, 1, True) = watched)
notACell:
End Function

' xlwings gives one value by itself, one row as an array of one dimension, and else an array of two.
Private Function WithErrors(ByVal result As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        result = AsCell(result)
    ElseIf IsTable(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = AsCell(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = AsCell(result(i))
        Next i
    End If
    WithErrors = result
End Function

Private Function IsTable(ByVal result As Variant) As Boolean
    On Error GoTo oneDimension
    IsTable = (UBound(result, 2) >= LBound(result, 2))
oneDimension:
End Function

Private Function AsCell(ByVal item As Variant) As Variant
    AsCell = item
    If VarType(item) <> vbString Then Exit Function
    Select Case item
{{error_cases}}
    End Select
End Function

' Text from its UTF-16 codes, four hexadecimal digits each.
Public Function xlheatWide(ByVal codes As String) As String
    Dim i As Long, letters As String
    For i = 1 To Len(codes) Step 4
        letters = letters & ChrW(CLng("&H" & Mid$(codes, i, 4)))
    Next i
    xlheatWide = letters
End Function
