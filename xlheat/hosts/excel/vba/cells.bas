' Cells become plain values, so that Python never has to call back into a busy Excel.
Option Explicit
Option Private Module

Public Function xlheatValues(ByVal items As Variant) As Variant
    Dim values() As Variant, i As Long
    ReDim values(0 To UBound(items))
    For i = 0 To UBound(items)
        values(i) = xlheatPlain(items(i))
    Next i
    xlheatValues = values
End Function

Public Function xlheatPlain(Optional ByVal item As Variant) As Variant
    If IsMissing(item) Then
        xlheatPlain = Empty
    ElseIf Not IsObject(item) Then
        xlheatPlain = item
    ElseIf item.Areas.Count > 1 Or item.CountLarge > {{most_cells}} Then
        ' Value2 would give the first area alone.
        xlheatPlain = CVErr({{wrong_value}})
    Else
        xlheatPlain = item.Value2
    End If
End Function
