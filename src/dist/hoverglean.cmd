@echo off
rem Runs hoverglean from an unpacked release, with the same Java options as bin/hoverglean.
setlocal DisableDelayedExpansion
set "JAVA="
for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto found
echo Error: java was not found. Install Java 17 or later. 1>&2
exit /b 1

:found
set "JAR=%~dp0..\hoverglean.jar"
set "OPTIONS="
if "%~1"=="report" call :report %*
if "%~1"=="demo" set "OPTIONS=-XX:TieredStopAtLevel=1"
if "%~1"=="plan" set "OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms128m -Xmn64m -XX:Tier3BackEdgeThreshold=4000 -Dhoverglean.restartIfLarge=true"
if "%~1"=="sensors" set "OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms64m -Xmn32m"
for %%c in (export publish) do if "%~1"=="%%c" set "OPTIONS=-XX:+UseSerialGC -Xms64m -Xmn32m"

rem Java starts much sooner from an archive of our classes. One suits only the Java and the jar that
rem made it, so it is named after both. The first start makes it, and it is safe to delete.
for %%j in ("%JAVA%") do for %%a in ("%JAR%") do set "KEY=%%~zj-%%~tj-%%~za-%%~ta"
set "KEY=%KEY:/=%"
set "KEY=%KEY::=%"
set "KEY=%KEY: =%"
set "CACHE=%~dp0..\cache"
mkdir "%CACHE%" 2>nul
if not exist "%CACHE%" set "CACHE=%LOCALAPPDATA%\hoverglean"
set "ARCHIVE=%CACHE%\%KEY%.jsa"
if not exist "%ARCHIVE%" "%JAVA%" -XX:TieredStopAtLevel=1 -cp "%JAR%" org.hoverglean.cli.StartupArchive "%ARCHIVE%" <nul >nul 2>&1
for %%a in ("%ARCHIVE%") do if exist %%a if not "%%~za"=="0" set OPTIONS=%OPTIONS% "-XX:SharedArchiveFile=%%~a" -Xshare:auto -Xlog:cds*=off

"%JAVA%" %OPTIONS% -jar "%~dp0..\hoverglean.jar" %*
exit /b %errorlevel%

rem These are for a log, so one of the arguments must be a file.
:report
shift
if "%~1"=="" exit /b
if exist "%~1" if not exist "%~1\*" set "OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms64m -Xmn4m -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"
goto report
