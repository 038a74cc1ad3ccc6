package org.urtext.gateway.http;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import org.urtext.common.core.MemoryLedger;
import org.urtext.common.rpc.Monitor;
import org.urtext.common.rpc.Pool;
import org.urtext.common.runtime.Settings;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.job.Job;
import org.urtext.gateway.job.JobIntake;

/** Accepts an analysis as a job. */
@Controller("/v1/jobs/{group}/{name}")
@ExecuteOn(TaskExecutors.BLOCKING)
final class JobSubmissionController {
    static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    private final JobIntake intake;
    private final JobViews views;
    private final Uploads uploads;

    /** Apart from the analyses that are waited for, so that those cannot keep jobs out. */
    private final Pool arriving;

    JobSubmissionController(JobIntake intake, JobViews views, Uploads uploads, MemoryLedger memory, Settings settings) {

        this.intake = intake;
        this.views = views;

        this.uploads = uploads;
        arriving = Pool.withoutQueue(settings.integer("urtext.max-requests", 1), memory, Monitor.NONE);
    }

    @Post(consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<?> submitJob(String group, String name, ServerHttpRequest<?> request) {
        return RequestFilters.serve(request, () -> arriving.run("", () -> submit(Catalogue.get(group, name), request)));
    }

    private HttpResponse<?> submit(Analysis analysis, ServerHttpRequest<?> request) {
        try (var submission = new Submission(analysis, uploads, Long.MAX_VALUE)) {
            Job job = intake.submit(
                    RequestFilters.ownerOf(request),
                    request.getHeaders().get(IDEMPOTENCY_KEY),
                    submission.read(request));
            return HttpResponse.accepted(URI.create(JobViews.pathOf(job)))
                    .body(views.describe(job).toString())
                    .contentType(MediaType.APPLICATION_JSON);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
