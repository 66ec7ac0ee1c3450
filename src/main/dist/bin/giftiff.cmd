@echo off
rem Runs giftiff. JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it, such as -Xmx4g.
setlocal
set "GIFTIFF_JAVA=java"
if defined JAVA_HOME set "GIFTIFF_JAVA=%JAVA_HOME%\bin\java"
set "GIFTIFF_JAR=%~dp0..\lib\giftiff-cli.jar"

rem The boot class path shortens the start, and a small first heap saves memory. The JVM logs to standard output, where an image may be going.
"%GIFTIFF_JAVA%" "-Xbootclasspath/a:%GIFTIFF_JAR%" -Xlog:disable -XX:-UsePerfData -XX:InitialRAMPercentage=0 -XX:NewSize=48m -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%GIFTIFF_JAR%" %*
exit /b %ERRORLEVEL%
