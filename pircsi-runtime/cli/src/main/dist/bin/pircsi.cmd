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
set PIRCSI_MAIN=--add-modules ALL-DEFAULT,ALL-MODULE-PATH --module-path "%~dp0..\lib;%~dp0..\lib\codecs" --module org.pircsi.cli/org.pircsi.cli.Main
set PIRCSI_SERVER=
if "%~1"=="serve" set PIRCSI_SERVER=yes
if not "%~1"=="cluster" goto start
if "%~2"=="node" set PIRCSI_SERVER=yes
set PIRCSI_MAIN="@%~dp0..\lib\cluster\jvm.args" --class-path "%~dp0..\lib\*;%~dp0..\lib\cluster\*" org.pircsi.cluster.ClusterMain
if exist "%~dp0..\lib\cluster\jvm.args" goto start
echo pircsi: the cluster is optional; unpack the archive pircsi-cluster over this installation 1>&2
exit /b 3

:start
set PIRCSI_VECTORS=
if defined PIRCSI_SERVER set PIRCSI_MAIN=-XX:+ExitOnOutOfMemoryError %PIRCSI_MAIN%
if defined PIRCSI_SERVER "%PIRCSI_JAVA%" --describe-module jdk.incubator.vector >nul 2>&1 && set "PIRCSI_VECTORS=--add-modules=jdk.incubator.vector"
"%PIRCSI_JAVA%" "-Dpircsi.home=%~dp0.." -Dpircsi.launcher=0 %PIRCSI_VECTORS% ^
  %JAVA_OPTS% %PIRCSI_OPTS% %PIRCSI_MAIN% %*

rem Java exits with 1 when it cannot start, so pircsi reports 0 and 1 as 100 and 101.
if %ERRORLEVEL%==100 exit /b 0
if %ERRORLEVEL%==101 exit /b 1
if %ERRORLEVEL%==2 exit /b 2
if %ERRORLEVEL%==3 exit /b 3
if %ERRORLEVEL%==0 if defined PIRCSI_SERVER exit /b 0
if %ERRORLEVEL%==0 if "%~1"=="demo" exit /b 0
echo pircsi: Java failed before pircsi had a result; check JAVA_OPTS and PIRCSI_OPTS 1>&2
exit /b 3
