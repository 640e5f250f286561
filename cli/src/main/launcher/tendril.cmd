@echo off
rem Runs the tendril command from its unpacked archive.
rem JAVA_HOME chooses the JDK, and JAVA_OPTS adds flags to it.
setlocal DisableDelayedExpansion
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "FLAGS=-XX:-UsePerfData -Djdk.console=java.base -Dtendril.terminal.guess=true"
set "FLAGS=%FLAGS% --enable-native-access=ALL-UNNAMED"

rem Chronicle Map needs these to read a large file.
set "FLAGS=%FLAGS% --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-exports=java.base/sun.nio.ch=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-exports=jdk.unsupported/sun.misc=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-opens=jdk.compiler/com.sun.tools.javac=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-opens=java.base/java.lang=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-opens=java.base/java.lang.reflect=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-opens=java.base/java.io=ALL-UNNAMED"
set "FLAGS=%FLAGS% --add-opens=java.base/java.util=ALL-UNNAMED"

rem The matrix kernels' module makes Java print a warning, so only these commands get it.
for %%C in (info query shell serve) do if "%~1"=="%%C" set "FLAGS=%FLAGS% --add-modules=jdk.incubator.vector"

"%JAVA%" %FLAGS% %JAVA_OPTS% -cp "%~dp0lib\*" dev.tendril.cli.Main %*
exit /b %ERRORLEVEL%
