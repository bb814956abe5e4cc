package org.balm.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.balm.app.cli.Console.balm;
import static org.balm.app.cli.StudyFixture.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.balm.api.Seeds;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyCommandTest {
    @TempDir
    Path folder;

    private Path file;
    private Path whole;
    private Path other;

    @BeforeEach
    void writeTheStudy() throws IOException {
        file = Files.writeString(folder.resolve("study.toml"), StudyFixture.TEXT);
        whole = folder.resolve("whole");
        other = folder.resolve("other");
    }

    @Test
    void shardsMergeToTheResultsOfOneRun() throws IOException {
        assertThat(balm("study", file, "-o", whole).out()).contains("All 12 jobs are finished.");
        balm("study", file, "-o", other, "--shard", "3/3");
        balm("study", file, "-o", other, "--shard", "1/3");
        assertThat(balm("study", file, "-o", other, "--merge").out()).contains("Not finished: 8 of 12 jobs");
        balm("study", file, "-o", other, "--shard", "2/3");
        balm("study", file, "-o", other, "--merge");

        assertThat(rows(other)).hasSize(37).isEqualTo(rows(whole));
        for (String name : List.of("summary.csv", "differences.csv", "counts.csv", "record.json", "report.html")) {
            assertThat(other.resolve(name)).isNotEmptyFile();
        }
    }

    @Test
    void aStudyResumesFromItsLongTableAlone() throws IOException {
        balm("study", file, "-o", whole);
        Path part = folder.resolve("part");
        balm("study", file, "-o", part, "--methods", "alma", "--replicates", 2);
        Files.copy(part.resolve("results.csv"), Files.createDirectory(other).resolve("results.csv"));

        assertThat(balm("study", file, "-o", other, "--dry-run").out()).contains("12 jobs", "To run now: 8.");
        assertThat(balm("study", file, "-o", other).err()).contains("Running 8 of 12 jobs");
        assertThat(rows(other)).isEqualTo(rows(whole));
    }

    @Test
    void resultsInFormatOneAreStillThoseOfTheSameJobs() throws IOException {
        Path sample = Path.of("src/test/resources/samples/study-1");
        Files.createDirectory(other);
        for (String name : List.of("results.csv", "record.json")) {
            Files.copy(sample.resolve(name), other.resolve(name));
        }

        Console console = balm("study", file, "-o", other);

        assertThat(console.err()).contains("Running 8 of 12 jobs");
        assertThat(rows(other)).containsAll(rows(sample));
    }

    @Test
    void anyJobCanBeReplayed() throws IOException {
        balm("study", file, "-o", whole);
        String id = rows(whole).get(20).split(",")[1];

        assertThat(balm("study", file, "-o", whole, "--replay", id).out())
                .containsPattern("auc [\\d.]+ \\(as recorded\\)");
    }

    @Test
    void noResultIsLostUnlessThatIsAskedFor() throws IOException {
        balm("study", file, "-o", whole);
        List<String> before = rows(whole);
        Files.writeString(file, StudyFixture.TEXT.replace("presence", "weights"));
        assertThat(balm("study", file, "-o", whole).err()).contains("6 results", "left out of the summary");
        assertThat(rows(whole)).containsAll(before);

        Files.writeString(file, StudyFixture.TEXT.replace("seed = 1", "seed = 2"));
        assertThat(balm("study", file, "-o", whole).code()).isEqualTo(2);
        assertThat(balm("study", file, "-o", whole, "--overwrite").code()).isZero();
        assertThat(rows(whole)).hasSameSizeAs(before);
    }

    @Test
    void aCutTableIsRefused() throws IOException {
        balm("study", file, "-o", whole);
        String text = Files.readString(whole.resolve("results.csv"));
        Files.writeString(whole.resolve("results.csv"), text.substring(0, text.lastIndexOf(",auc,") + 9));

        Console console = balm("study", file, "-o", whole);

        assertThat(console.code()).isEqualTo(2);
        assertThat(console.err()).contains("results.csv, row 47");
    }

    @Test
    void aFitIsScoredOnEveryMetricAndCountedWhenItDoesNotConverge() throws IOException {
        Files.writeString(file, """
                seed = 1
                replicates = 1
                generator = "balm"
                metrics = ["template-correlation", "auc", "mse", "frobenius-error", "ari", "weight-error", "template-coverage",
                    "weight-coverage", "log-density", "waic", "loo", "stability", "predictive-gap", "seconds"]
                settings = { layers = 30, nodes = 8, templates = 2, rank = 1, tau = 12, a0 = 0, a1 = 1, holdout = 0.2, new-layers = 3 }
                methods.short = { sampler = "nuts", chains = 1, warmup = 100, draws = 60, prior-tau = "$tau" }
                """);

        assertThat(balm("study", file, "-o", whole).out()).contains("Not converged: 1 job");

        List<String> means = Files.readAllLines(whole.resolve("summary.csv"));
        assertThat(means).hasSize(15);
        assertThat(Double.parseDouble(means.get(1).split(",")[3]))
                .as("template correlation")
                .isGreaterThan(0.8);
        assertThat(Double.parseDouble(means.get(7).split(",")[3]))
                .as("template coverage, which a chain this short understates")
                .isGreaterThan(0.3);
    }

    @Test
    void aFitThatStopsAtTheStudysOwnTargetIsJudgedByItAndSaysSo() throws IOException {
        Files.writeString(file, """
                seed = 1
                replicates = 1
                generator = "balm"
                metrics = ["ari"]
                settings = { layers = 30, nodes = 8, templates = 2, rank = 1, tau = 12, a0 = 0, a1 = 1 }
                methods.rough = { ess-target = 50 }
                """);

        Console console = balm("study", file, "-o", whole);

        assertThat(console.out()).contains("ESS target of 50", "R-hat of 1.352").doesNotContain("Not converged");
        assertThat(console.err()).doesNotContain("Warning");
        assertThat(rows(whole).get(1)).contains(",ok,").containsPattern("R-hat 1\\.\\d{3}, ESS \\d+");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chian = 2                                    | Unknown option 'chian'
            chains = "many"                              | not an int
            seed = 4                                     | settles 'seed'
            sampler = "hmc"                              | Unknown sampler
            sampler = "nuts", sampler-option = { x = 1 } | has no option 'x'
            sampler = "nuts", nu = 3                     | has no option 'nu'
            """)
    void aMistakeInAFitsOptionsIsRefusedBeforeAnythingRuns(String options, String message) throws IOException {
        Files.writeString(file, StudyFixture.TEXT + "balm = { " + options + " }\n");

        Console console = balm("study", file, "-o", whole);

        assertThat(console.code()).isEqualTo(2);
        assertThat(console.err()).contains("study.toml, method balm", message);
        assertThat(whole).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"mixed-membership, 2400", "coupling, 180", "heavy-tails, 120", "wrong-m, 60", "theory, 180"})
    void theShippedStudiesAreValid(String name, int jobs) {
        Console console = balm("study", "../studies/" + name + ".toml", "--dry-run");

        assertThat(console.err()).isEmpty();
        assertThat(console.out()).startsWith(jobs + " jobs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed-membership", "coupling", "heavy-tails", "wrong-m", "theory"})
    void theKeptResultsAreThoseOfTheShippedStudies(String name) throws IOException {
        Path results = Path.of("../studies/results", name);
        List<Object> words =
                new ArrayList<>(List.of("study", "../studies/" + name + ".toml", "-o", results, "--dry-run"));
        if (Files.readString(results.resolve("record.json")).contains("\"quick\" : true")) {
            words.add("--quick");
        }

        Console console = balm(words.toArray());

        assertThat(console.err()).isEmpty();
        assertThat(console.code()).isZero();
    }

    @Test
    void theManualsStudyIsValid() throws IOException {
        Files.writeString(
                file,
                Files.readString(Path.of("../docs/studies.md"))
                        .split("```toml")[1]
                        .split("```")[0]);

        assertThat(balm("study", file, "--dry-run").out()).startsWith("240 jobs");
    }

    @Test
    @Tag("slow")
    @Timeout(300)
    @DisabledOnOs(OS.WINDOWS)
    void aStudyKilledAtRandomMomentsEqualsAnUnbrokenOne() throws IOException, InterruptedException {
        Files.writeString(file, StudyFixture.TEXT.replace("replicates = 3", "replicates = 50"));
        balm("study", file, "-o", whole);
        ProcessBuilder command = new ProcessBuilder(
                        StudyFixture.launcher(folder).toString(), "study", file.toString(), "-o", other.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        RandomGenerator random = Seeds.stream(6);
        for (int kill = 0; kill < 3; kill++) {
            long target = parts() + random.nextInt(1, 30);
            Process process = command.start();
            try {
                while (parts() < target && process.isAlive()) {
                    Thread.sleep(1);
                }
            } finally {
                assertThat(process.destroyForcibly().waitFor())
                        .as("killed before it ended")
                        .isEqualTo(137);
            }
        }

        assertThat(balm("study", file, "-o", other).err()).containsPattern("Running 1?\\d\\d of 200 jobs");
        assertThat(rows(other)).isEqualTo(rows(whole));
    }

    private long parts() throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(other.resolve("parts")))) {
            return files.filter(part -> part.toString().endsWith(".csv")).count();
        }
    }
}
