@echo off
rem Runs the command line from an unpacked release on Windows.
setlocal
set "DOMAR_JAVA=java"
if defined JAVA_HOME set "DOMAR_JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime\bin\java.exe" set "DOMAR_JAVA=%~dp0..\runtime\bin\java"
"%DOMAR_JAVA%" -XX:+UseParallelGC -XX:MaxTenuringThreshold=0 -XX:MaxRAMPercentage=75 %DOMAR_JAVA_OPTS% -jar "%~dp0..\domar.jar" %*
exit /b %ERRORLEVEL%
