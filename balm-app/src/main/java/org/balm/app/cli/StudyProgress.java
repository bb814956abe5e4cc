package org.balm.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.balm.app.study.StudyFolder;
import org.balm.simulate.study.Job;
import org.balm.simulate.study.Result;

/** Keeps each result as it comes. Now and then it says how far the study is, and brings the long table up to date. */
final class StudyProgress implements BiConsumer<Job, Result> {
    private static final Duration INTERVAL = Duration.ofSeconds(20);

    private final StudyFolder folder;
    private final int jobs;
    private final boolean merging;
    private final PrintWriter err;
    private final long start = System.nanoTime();
    private long shown = start;
    private int done;

    StudyProgress(StudyFolder folder, int jobs, boolean merging, PrintWriter err) {
        this.folder = folder;
        this.jobs = jobs;
        this.merging = merging;
        this.err = err;
    }

    @Override
    public synchronized void accept(Job job, Result result) {
        folder.save(job, result);
        done++;
        if (result.status() != Result.Status.OK && !result.note().isEmpty()) {
            err.println("Warning: " + job.describe() + ": "
                    + result.status().name().toLowerCase(Locale.ROOT) + ". " + result.note());
        }
        long now = System.nanoTime();
        if (now - shown >= INTERVAL.toNanos() && done < jobs) {
            shown = now;
            Duration left = Duration.ofNanos((now - start) / done).multipliedBy(jobs - done);
            err.println(done + " of " + jobs + " jobs done, now in replicate " + job.replicate() + "; about "
                    + Durations.text(left) + " left.");
            if (merging) {
                try {
                    folder.merge();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        err.flush();
    }
}
