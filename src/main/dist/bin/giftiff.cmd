@echo off
rem Runs giftiff on its own runtime if it has one, or else on the Java of JAVA_HOME or the PATH.
rem JAVA_OPTS adds options for the JVM, such as -Xmx4g.
setlocal

rem A small first heap saves memory. The JVM logs to standard output, where an image may be going.
set "GIFTIFF_OPTIONS=-Xlog:disable -XX:-UsePerfData -XX:InitialRAMPercentage=0 -XX:NewSize=48m -Dsun.misc.unsafe.memory.access=allow"
if exist "%~dp0..\runtime\bin\java.exe" goto runtime

set "GIFTIFF_JAVA=java"
if defined JAVA_HOME set "GIFTIFF_JAVA=%JAVA_HOME%\bin\java"
set "GIFTIFF_JAR=%~dp0..\lib\giftiff-cli.jar"

rem The boot class path shortens the start.
"%GIFTIFF_JAVA%" "-Xbootclasspath/a:%GIFTIFF_JAR%" %GIFTIFF_OPTIONS% %JAVA_OPTS% -jar "%GIFTIFF_JAR%" %*
exit /b %ERRORLEVEL%

:runtime
"%~dp0..\runtime\bin\java" %GIFTIFF_OPTIONS% %JAVA_OPTS% -m io.giftiff.cli/io.giftiff.cli.Main %*
exit /b %ERRORLEVEL%
