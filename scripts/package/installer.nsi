; Installs for all users of the machine. Data folders lie in the users'
; profiles, and nothing here reads or removes them.

Target amd64-unicode
SetCompressor /SOLID lzma
ManifestDPIAware true
RequestExecutionLevel admin
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${ID}"
!define MENU "$SMPROGRAMS\${NAME}"

Name "${NAME} ${VERSION}"
BrandingText "${NAME}"
OutFile "${OUTPUT}"

VIProductVersion "${VERSION}.${BUILD}"
VIAddVersionKey /LANG=0 ProductName "${NAME}"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "${NAME} Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "See LICENCES.txt"

!define MUI_ICON "${WORK}/icon.ico"
!define MUI_UNICON "${WORK}/icon.ico"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(DataStays)"

; No page offers to start the desk: it would run as the administrator, with that user's data folder.
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German

LangString DataStays ${LANG_ENGLISH} "${NAME} will be removed from this folder. Your journal, settings and recordings stay."
LangString DataStays ${LANG_GERMAN} "${NAME} wird aus diesem Ordner entfernt. Journal, Einstellungen und Aufnahmen bleiben erhalten."
LangString Running ${LANG_ENGLISH} "${NAME} is running. Hand the radio over to another desk, close ${NAME}, and try again."
LangString Running ${LANG_GERMAN} "${NAME} läuft noch. Übergeben Sie den Funk an einen anderen Platz, beenden Sie ${NAME} und versuchen Sie es erneut."

; A desk that is at work is never ended, nor left with half of its files.
; Windows refuses to open a running program for writing.
!macro AwaitEndOf PROGRAM
	${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
		ClearErrors
		FileOpen $0 "$INSTDIR\${PROGRAM}" a
		${IfNot} ${Errors}
			FileClose $0
			${Break}
		${EndIf}
		${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
			SetErrorLevel 2
			Abort
		${EndIf}
	${Loop}
!macroend

!macro Prepare
	SetShellVarContext all
	!insertmacro AwaitEndOf funktisch.exe
	!insertmacro AwaitEndOf funkctl.exe
!macroend

; The folder is that of /D=, or else of the last installation, or else the usual one.
Function .onInit
	SetRegView 64
	${If} $INSTDIR == ""
		ReadRegStr $INSTDIR HKLM "${KEY}" InstallLocation
	${EndIf}
	${If} $INSTDIR == ""
		StrCpy $INSTDIR "$PROGRAMFILES64\${NAME}"
	${EndIf}
FunctionEnd

Section
	!insertmacro Prepare
	SetOutPath "$INSTDIR"
	File /r "${TREE}/*"
	WriteUninstaller "$INSTDIR\uninstall.exe"

	CreateDirectory "${MENU}"
	CreateShortcut "${MENU}\${NAME}.lnk" "$INSTDIR\funktisch.exe"
	CreateShortcut "${MENU}\${NAME} Demo.lnk" "$INSTDIR\funktisch.exe" demo

	WriteRegStr HKLM "${KEY}" DisplayName "${NAME}"
	WriteRegStr HKLM "${KEY}" DisplayVersion "${VERSION}"
	WriteRegStr HKLM "${KEY}" DisplayIcon "$INSTDIR\funktisch.exe"
	WriteRegStr HKLM "${KEY}" InstallLocation "$INSTDIR"
	WriteRegStr HKLM "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
	WriteRegStr HKLM "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
	WriteRegDWORD HKLM "${KEY}" EstimatedSize ${KILOBYTES}
	WriteRegDWORD HKLM "${KEY}" NoModify 1
	WriteRegDWORD HKLM "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
	SetRegView 64
	!insertmacro Prepare
	!include "${WORK}/remove.nsh"
	Delete "$INSTDIR\uninstall.exe"
	RMDir "$INSTDIR"

	Delete "${MENU}\${NAME}.lnk"
	Delete "${MENU}\${NAME} Demo.lnk"
	RMDir "${MENU}"
	DeleteRegKey HKLM "${KEY}"
SectionEnd
