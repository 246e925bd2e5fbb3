' Ties one workbook's HX_ formulas to this add-in. Excel does not do so by itself, either for a link to the add-in's
' path on another PC, or for a bare name that another program wrote.
Option Explicit

Private Const ExcelLinks As Long = 1
Private Const FormulaCells As Long = -4123
Private Const Manual As Long = -4135

Private known As String
Private isBound As Boolean
Private unmended As String

Private isBegun As Boolean
Private wasSaved As Boolean
Private hadEvents As Boolean
Private calculation As Long

Public Sub Mend(ByVal book As Object)
    Dim sheet As Object
    On Error GoTo finish
    If book.IsAddin Then Exit Sub
    known = {{function_names}}
    ' Where Excel has tied the calls to macros or to a link, only those that show #NAME? are entered again.
    isBound = book.HasVBProject
    MendLinks book
    If Not isBound Then MendNames book
    For Each sheet In book.Worksheets
        MendSheet book, sheet
    Next sheet
finish:
    If isBegun Then Restore book
    If Len(unmended) > 0 Then xlheatPython.Tell book.Name & vbLf & {{not_mended}} & vbLf & unmended, vbExclamation
End Sub

Private Sub MendLinks(ByVal book As Object)
    Dim links As Variant, link As Variant, ending As String
    links = book.LinkSources(ExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        ending = LCase$(Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1))
        If ending = "{{add_in}}" Or ending = LCase$(ThisWorkbook.Name) Then
            isBound = True
            If LCase$(link) <> LCase$(ThisWorkbook.FullName) Then Relink book, CStr(link)
        End If
    Next link
End Sub

Private Sub Relink(ByVal book As Object, ByVal link As String)
    On Error GoTo refused
    Prepare book
    book.ChangeLink link, ThisWorkbook.FullName, ExcelLinks
    Exit Sub
refused:
    Note link
End Sub

Private Sub MendNames(ByVal book As Object)
    Dim defined As Object
    For Each defined In book.Names
        MendName book, defined
    Next defined
End Sub

Private Sub MendName(ByVal book As Object, ByVal defined As Object)
    Dim isOurs As Boolean
    On Error GoTo refused
    isOurs = CallsUs(defined.RefersTo)
    If Not isOurs Then Exit Sub
    Prepare book
    defined.RefersTo = Bare(defined.RefersTo)
    Exit Sub
refused:
    If isOurs Then Note defined.Name
End Sub

Private Sub MendSheet(ByVal book As Object, ByVal sheet As Object)
    Dim first As Object, cell As Object
    On Error GoTo noFormulas
    ' Most sheets end here. Excel's Find dialog takes these options over, and they are its defaults.
    Set first = sheet.Cells.Find("HX_*(", , FormulaCells, 2, 1, 1, False)
    If first Is Nothing Then Exit Sub
    If sheet.ProtectContents Then
        If NeedsEntering(first) Then Note sheet.Name
        Exit Sub
    End If
    For Each cell In sheet.Cells.SpecialCells(FormulaCells).Cells
        If NeedsEntering(cell) Then EnterAgain book, cell
    Next cell
noFormulas:
End Sub

Private Function NeedsEntering(ByVal cell As Object) As Boolean
    If isBound Then
        If Not IsError(cell.Value2) Then Exit Function
        If CStr(cell.Value2) <> CStr(CVErr({{unknown_name}})) Then Exit Function
    End If
    If cell.HasFormula Then NeedsEntering = CallsUs(cell.Formula)
End Function

' Each kind of formula goes back through its own property, or it would spill, or cease to.
Private Sub EnterAgain(ByVal book As Object, ByVal cell As Object)
    On Error GoTo refused
    Prepare book
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = Bare(cell.FormulaArray)
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = Bare(cell.Formula2)
    Else
        cell.Formula = Bare(cell.Formula)
    End If
    Exit Sub
refused:
    Note cell.Worksheet.Name & "!" & cell.Address(False, False)
End Sub

' Before Excel 2021 there is none.
Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error GoTo older
    HasFormula2 = Len(cell.Formula2) > 0
older:
End Function

' Split at its quotation marks, a formula has its texts in the odd pieces.
Private Function CallsUs(ByVal formula As String) As Boolean
    Dim pieces As Variant, ends As Variant, i As Long, j As Long
    If InStr(UCase$(formula), "HX_") = 0 Then Exit Function
    pieces = Split(UCase$(formula), """")
    For i = 0 To UBound(pieces) Step 2
        ends = Split(pieces(i), "HX_")
        For j = 1 To UBound(ends)
            If InStr(known, " HX_" & Left$(ends(j), InStr(ends(j), "(")) & " ") > 0 Then CallsUs = True
        Next j
    Next i
End Function

' Excel puts _xludf. before a name that it could not find when the workbook was saved.
Private Function Bare(ByVal formula As String) As String
    Dim pieces As Variant, i As Long
    pieces = Split(formula, """")
    For i = 0 To UBound(pieces) Step 2
        pieces(i) = Replace(pieces(i), "_xludf.HX_", "HX_", 1, -1, vbTextCompare)
    Next i
    Bare = Join(pieces, """")
End Function

Private Sub Note(ByVal place As String)
    If Len(unmended) < 400 Then unmended = unmended & vbLf & place
End Sub

' One calculation at the end, and none of the workbook's own macros for each cell.
Private Sub Prepare(ByVal book As Object)
    If isBegun Then Exit Sub
    isBegun = True
    On Error Resume Next
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    calculation = Application.Calculation
    Application.EnableEvents = False
    Application.Calculation = Manual
    Application.StatusBar = "xlheat: " & {{mending}}
End Sub

' The user has changed nothing, and so is not asked to save.
Private Sub Restore(ByVal book As Object)
    On Error Resume Next
    Application.Calculation = calculation
    Application.EnableEvents = hadEvents
    Application.StatusBar = False
    book.Saved = wasSaved
End Sub
