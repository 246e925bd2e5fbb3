' Starts xlheat's Python and calls it. This is a class because a formula in any open workbook can call what a
' standard module holds, even if it is Private; here a formula reaches nothing.
Option Explicit

#If Win64 Then
    Private Const DllName As String = "{{dll64}}"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "{{dll64}}" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
    Private Const DllName As String = "{{dll32}}"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "{{dll32}}" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibrary Lib "kernel32" Alias "LoadLibraryA" (ByVal path As String) As LongPtr
Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal words As LongPtr, ByVal heading As LongPtr, ByVal style As Long) As Long

Private Const StartIfNeeded As Long = 1
Private Const PauseSeconds As Long = 30

Private python As String
Private fault As String
Private failedAt As Date

' The DLL keeps one Python for each command. It gives that Python's COM object, or else what went wrong.
Private Function Activated() As Object
    Dim result As Variant, commandLine As String
    LoadDll
    commandLine = """" & python & """" & {{options}}
    If XLPyDLLActivateAuto(result, commandLine, StartIfNeeded) <> 0 Then Err.Raise 1000, "xlheat", CStr(result)
    Set Activated = result
End Function

' The settings come from the user's profile alone, never from a workbook or its folder.
Private Sub LoadDll()
    Dim disk As Object, stream As Object, settings As String, program As String, dll As String
    If Len(python) > 0 Then Exit Sub
    Set disk = CreateObject("Scripting.FileSystemObject")
    settings = CreateObject("WScript.Shell").ExpandEnvironmentStrings("%APPDATA%")
    If InStr(settings, "\") = 0 Then Err.Raise 1000, "xlheat", {{not_installed}}
    settings = settings & "\xlheat\excel.txt"
    If Not disk.FileExists(settings) Then Err.Raise 1000, "xlheat", {{not_installed}}
    Set stream = disk.OpenTextFile(settings, 1, False, -1)
    program = stream.ReadLine
    dll = stream.ReadLine & "\" & DllName
    stream.Close
    If Not disk.FileExists(program) Then Err.Raise 1000, "xlheat", {{not_installed}}
    If LoadLibrary(dll) = 0 Then Err.Raise 1000, "xlheat", {{no_dll}} & dll
    python = program
End Sub

' After a failed start it waits, so that a sheet of many calls does not try again for each.
Private Function Started() As Object
    If Abs(Now - failedAt) * 86400 < PauseSeconds Then Err.Raise 1000, "xlheat", fault
    On Error GoTo failed
    Set Started = Activated()
    Exit Function
failed:
    fault = Err.Description
    failedAt = Now
    python = ""
    Err.Raise 1000, "xlheat", fault
End Function

Public Sub Retry()
    failedAt = 0
End Sub

' No workbook is passed, or xlwings would look in it for sheets of Python code.
Public Function Calculate(ByVal functionName As String, ByVal values As Variant) As Variant
    Calculate = Started().CallUDF("xlheat.udfs", functionName, values)
End Function

Public Function Act(ByVal action As String, ByVal values As Variant) As Variant
    Retry
    Act = Started().CallUDF("xlheat.hosts.excel.actions", action, values)
End Function

' MsgBox can't show letters that the computer's code page lacks.
Public Function Tell(ByVal words As String, ByVal style As Long) As Long
    Dim heading As String
    heading = "xlheat"
    Tell = MessageBoxW(Application.Hwnd, StrPtr(words), StrPtr(heading), style)
End Function
