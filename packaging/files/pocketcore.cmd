@echo off
rem The pocketcore command of an installed app, on Windows.
setlocal
set "POCKETCORE_APP=%~dp0..\..\Pocketcore.exe"
"%~dp0..\command\node.exe" "%~dp0..\command\dist\cli\pocketcore.js" %*
exit /b %errorlevel%
