; electron-builder registers the file types. These add the pocketcore:// protocol and the command.
!include "WinMessages.nsh"

!define PROTOCOL_KEY "Software\Classes\pocketcore"

!macro changeUserPath ARGUMENTS
  nsExec::Exec '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\user-path.ps1" ${ARGUMENTS}'
  Pop $0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "${PROTOCOL_KEY}" "" "URL:Pocketcore link"
  WriteRegStr SHELL_CONTEXT "${PROTOCOL_KEY}" "URL Protocol" ""
  ; After the two dashes, nothing in a link can pass for one of Chromium's switches.
  WriteRegStr SHELL_CONTEXT "${PROTOCOL_KEY}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
  !insertmacro changeUserPath ""
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "${PROTOCOL_KEY}"
  !insertmacro changeUserPath "-Remove"
!macroend
