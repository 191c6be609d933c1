@echo off
rem Runs Trawl on Windows, from the runnable jar beside this file or from the one that was built in this clone.
rem It has no labels, because cmd.exe can miss them in a file with Unix line endings.
setlocal DisableDelayedExpansion
set "trawl_jar="
pushd "%~dp0"
for %%j in (cli\target\trawl-*-all.jar trawl-*.jar) do set "trawl_jar=%~dp0%%j"
popd
if not defined trawl_jar (
    echo trawl: found no jar; put trawl-VERSION.jar beside trawl.cmd, or build it with: mvn package -Pjar -Dmaven.test.skip 1>&2
    exit /b 2
)

rem A bare "java" would be looked for in the working directory first.
for %%j in (java.exe) do set "trawl_java=%%~$PATH:j"
if defined JAVA_HOME set "trawl_java=%JAVA_HOME:"=%\bin\java.exe"
if defined TRAWL_JAVA_HOME set "trawl_java=%TRAWL_JAVA_HOME:"=%\bin\java.exe"
if not exist "%trawl_java%" (
    echo trawl: found no Java; install Java 25, and set TRAWL_JAVA_HOME or JAVA_HOME to its folder 1>&2
    exit /b 2
)

"%trawl_java%" -XX:+UseSerialGC -XX:-UsePerfData %TRAWL_JAVA_OPTIONS% -jar "%trawl_jar%" %*
exit /b %errorlevel%
