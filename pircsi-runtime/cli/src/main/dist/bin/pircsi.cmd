@echo off
rem Runs pircsi on the Java in JAVA_HOME, or else on the one on PATH.
rem JAVA_OPTS and PIRCSI_OPTS go to the JVM, as in: set PIRCSI_OPTS=-Xmx4g
setlocal
set "PIRCSI_JAVA=java.exe"
if defined JAVA_HOME set "PIRCSI_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%PIRCSI_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo pircsi: cannot find Java; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 3

:run
"%PIRCSI_JAVA%" "-Dpircsi.home=%~dp0.." --add-modules ALL-DEFAULT,ALL-MODULE-PATH ^
  %JAVA_OPTS% %PIRCSI_OPTS% --module-path "%~dp0..\lib" ^
  --module org.pircsi.cli/org.pircsi.cli.Main %*
exit /b %ERRORLEVEL%
