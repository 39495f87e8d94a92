MVN := mvn -B -q
JAR := sweeps/target/ecosweep.jar
ARCHIVE := sweeps/target/ecosweep.jsa
SOURCES := pom.xml engine/pom.xml sweeps/pom.xml $(shell find engine/src/main sweeps/src/main configs/models)

.PHONY: build run test bench format clean tools

build: $(ARCHIVE)

run: build
	bin/ecosweep run configs/budworm.yaml --overwrite
	@echo
	bin/ecosweep run configs/competition.yaml --overwrite
	@echo
	bin/ecosweep run configs/rabies.yaml --overwrite

test: build
	mvn -B -ntp -Pchecks spotless:check test

# ONLY="w1 w2" runs some of the benchmarks.
bench: build
	$(MVN) package -DskipTests
	@$(MAKE) -s build
	@. bin/find-java.sh && "$$java" @bin/jvm.options --add-modules jdk.incubator.vector -cp 'bench/target/ecosweep-bench.jar:bench/target/lib/*' org.ecosweep.bench.Bench $(ONLY)

format: tools
	$(MVN) spotless:apply

clean:
	rm -rf target engine/target sweeps/target bench/target

tools:
	@. bin/find-java.sh && { command -v "$${JAVA_HOME:+$$JAVA_HOME/bin/}javac" >/dev/null || \
	  { echo "ecosweep: $$java comes without a compiler; install a JDK 17 or later" >&2; exit 1; }; }
	@command -v mvn >/dev/null || { echo "ecosweep: Maven is missing; install it, so that mvn is on the PATH" >&2; exit 1; }

# Maven would keep the files of removed models and libraries.
$(JAR): $(SOURCES) | tools
	@rm -rf sweeps/target/lib sweeps/target/classes/org/ecosweep/catalogue
	$(MVN) package -Dmaven.test.skip -pl sweeps -am
	@touch $@

# The classes that a run loads, archived for a quick start.
$(ARCHIVE): $(JAR) bin/jvm.options
	@rm -f $@
	@ECOSWEEP_JAVA_OPTS="-XX:SharedArchiveFile= -XX:ArchiveClassesAtExit=$@" \
	  bin/ecosweep run configs/logistic.yaml --out sweeps/target/first-run --overwrite >/dev/null
