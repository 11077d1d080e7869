; Offers Orthosolid under "Open with". electron-builder's own `fileAssociations` would also write each extension's
; default value, and so take the files from the user's CAD program.

!macro offerToOpen EXTENSION PROGID DESCRIPTION
  WriteRegStr SHELL_CONTEXT "Software\Classes\${PROGID}" "" "${DESCRIPTION}"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${PROGID}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${PROGID}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${PROGID}" ""
!macroend

!macro withdrawOffer EXTENSION PROGID
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${PROGID}"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${PROGID}"
!macroend

; SHCNE_ASSOCCHANGED, so that Explorer reads the registry again.
!macro tellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro customInstall
  !insertmacro offerToOpen "dxf" "Orthosolid.DXF" "DXF drawing"
  !insertmacro offerToOpen "dwg" "Orthosolid.DWG" "DWG drawing"
  !insertmacro tellExplorer
!macroend

!macro customUnInstall
  !insertmacro withdrawOffer "dxf" "Orthosolid.DXF"
  !insertmacro withdrawOffer "dwg" "Orthosolid.DWG"
  !insertmacro tellExplorer
!macroend
