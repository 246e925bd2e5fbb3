' Written by xlheat. `xlheat addin install --libreoffice` replaces this module, so keep your own macros elsewhere.
' In VBA mode a function gets the cells themselves, and so can tell a blank or an error from a number.
Option VBASupport 1
Option Explicit

Private Function xlheatCall(functionName, arguments)
    Dim i As Long, j As Long, place As Object, values, rows, row, factory As Object, script As Object
    Dim trouble As String
    On Error GoTo failed
    trouble = "a range may have at most {{most_cells}} cells."
    values = Array()
    If UBound(arguments) >= 0 Then ReDim values(0 To UBound(arguments))
    For i = 0 To UBound(arguments)
        If IsObject(arguments(i)) And Not IsArray(arguments(i)) Then
            Set values(i) = arguments(i).CellRange
            place = values(i).getRangeAddress()
            If CDbl(place.EndRow - place.StartRow + 1) * (place.EndColumn - place.StartColumn + 1) > {{most_cells}} Then GoTo failed
            ' Reading makes Calc calculate the cells. From within Python, a long chain of them would be too deep.
            rows = values(i).getDataArray()
        Else
            values(i) = arguments(i)
        End If
    Next i
    trouble = "LibreOffice could not run its script. Start it from the desktop's menu, or run `xlheat doctor`."
    ' Kept in a variable of the module, the script would stop LibreOffice from closing.
    Set factory = GetDefaultContext().getValueByName("/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory")
    Set script = factory.createScriptProvider("").getScript("vnd.sun.star.script:xlheat_bridge.py$calculate?language=Python&location=user")
    rows = script.invoke(Array(functionName, values), Array(), Array())
    row = rows(0)
    If UBound(rows) = 0 And UBound(row) = 0 Then
        xlheatCall = row(0)
        Exit Function
    End If
    Dim grid(0 To UBound(rows), 0 To UBound(row))
    For i = 0 To UBound(rows)
        row = rows(i)
        For j = 0 To UBound(row)
            grid(i, j) = row(j)
        Next j
    Next i
    xlheatCall = grid
    Exit Function
failed:
    If functionName = "HX_CHECK" Then
        xlheatCall = "xlheat can't calculate: " & trouble
        Exit Function
    End If
    ' CVErr would show as text. Calc takes an array of three dimensions as #VALUE!.
    Dim refusal(0, 0, 0)
    xlheatCall = refusal
End Function
