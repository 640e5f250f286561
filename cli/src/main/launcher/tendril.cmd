@echo off
rem Runs the tendril command from its unpacked archive.
rem JAVA_HOME chooses the JDK, and JAVA_OPTS adds flags to it.
setlocal DisableDelayedExpansion
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "FLAGS=-XX:-UsePerfData -Djdk.console=java.base -Dtendril.terminal.guess=true"
for %%J in ("%~dp0lib\tendril-cli-*.jar") do set "JAR=%%~fJ"
"%JAVA%" %FLAGS% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
