; Registers the nimiq: scheme. Windows pastes a link into this command line as it is, so the `--`,
; which the bundler's own registration lacks, keeps a link with a quote in it from adding flags.
!define NIMIQ_KEY "Software\Classes\nimiq"
!define NIMIQ_COMMAND '"$INSTDIR\purser-desktop.exe" -- "%1"'

!macro NSIS_HOOK_POSTINSTALL
  WriteRegStr SHCTX "${NIMIQ_KEY}" "" "URL:Nimiq payment request"
  WriteRegStr SHCTX "${NIMIQ_KEY}" "URL Protocol" ""
  WriteRegStr SHCTX "${NIMIQ_KEY}\DefaultIcon" "" '"$INSTDIR\purser-desktop.exe",0'
  WriteRegStr SHCTX "${NIMIQ_KEY}\shell\open\command" "" '${NIMIQ_COMMAND}'
!macroend

; Another wallet may have taken the scheme since.
!macro NSIS_HOOK_POSTUNINSTALL
  ReadRegStr $R0 SHCTX "${NIMIQ_KEY}\shell\open\command" ""
  ${If} $R0 == '${NIMIQ_COMMAND}'
    DeleteRegKey SHCTX "${NIMIQ_KEY}"
  ${EndIf}
!macroend
