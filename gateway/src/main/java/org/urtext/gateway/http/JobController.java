package org.urtext.gateway.http;

import static java.util.Objects.requireNonNull;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.urtext.gateway.analysis.Analyses;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.format.text.Content;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.job.Job;
import org.urtext.gateway.job.JobStore;
import org.urtext.gateway.web.ReportPage;
import org.urtext.gateway.web.WebFiles;

/** Follows, collects, cancels and deletes the caller's jobs. */
@Controller(value = "/v1/jobs", produces = MediaType.ALL, consumes = MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class JobController {
    private final JobStore store;
    private final JobViews views;
    private final JobPages pages;
    private final JobEvents events;
    private final Replies replies;
    private final Analyses analyses;

    JobController(
            JobStore store, JobViews views, JobPages pages, JobEvents events, Replies replies, Analyses analyses) {
        this.analyses = analyses;
        this.store = store;
        this.views = views;
        this.pages = pages;
        this.events = events;
        this.replies = replies;
    }

    @Get
    HttpResponse<?> list(HttpRequest<?> request) {
        return RequestFilters.serve(
                request, () -> json(pages.page(RequestFilters.ownerOf(request), request.getParameters()::get)));
    }

    @Get("/{id}")
    HttpResponse<?> show(String id, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> json(views.describe(job(id, request))));
    }

    @Get("/{id}/events")
    HttpResponse<?> follow(String id, HttpRequest<?> request) {
        return RequestFilters.serve(
                request,
                () -> HttpResponse.ok(events.follow(
                                RequestFilters.ownerOf(request),
                                job(id, request).id()))
                        .contentType(MediaType.TEXT_EVENT_STREAM)
                        .header("X-Accel-Buffering", "no"));
    }

    @Get("/{id}/files/{name}")
    HttpResponse<?> file(String id, String name, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            Job job = job(id, request);
            Job.File file = ResultFile.choose(store.files(job), Job.File::name, name);
            return Replies.streamed(ResultFile.mediaType(name), store.open(job, file), file.bytes());
        });
    }

    @Get("/{id}/inputs/{key:[^/]+}")
    HttpResponse<?> input(String id, String key, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            Job job = job(id, request);
            InputStream content = store.openInput(job, key);
            return Replies.streamed(
                    MediaType.APPLICATION_OCTET_STREAM,
                    content,
                    requireNonNull(job.request().inputs().get(key)).bytes());
        });
    }

    @Get("/{id}/excerpt")
    HttpResponse<?> excerpt(String id, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            Job job = job(id, request);
            return json(analyses.pool().run("excerpt", () -> Excerpts.of(job, store, analyses.mostDecompressed())));
        });
    }

    @Get("/{id}/report.html")
    HttpResponse<?> report(String id, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            Job job = job(id, request);
            return replies.spooled(WebFiles.mediaType(ReportPage.NAME), out -> writeReport(job, out))
                    .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + ReportPage.NAME + "\"");
        });
    }

    @Get("/{id}/files.zip")
    HttpResponse<?> zip(String id, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            Job job = job(id, request);
            return replies.spooled("application/zip", out -> writeZip(job, out))
                    .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"urtext-" + job.id() + ".zip\"");
        });
    }

    private void writeReport(Job job, OutputStream out) throws IOException {
        Job.File data = ResultFile.choose(store.files(job), Job.File::name, ResultFile.REPORT.name());
        ReportPage.write(store.open(job, data)::transferTo, out);
    }

    /** It holds what the command line writes into a folder. */
    private void writeZip(Job job, OutputStream out) throws IOException {
        var contents = new LinkedHashMap<String, Content>();
        store.files(job).forEach(file -> contents.put(file.name(), store.open(job, file)::transferTo));
        contents.put(ReportPage.NAME, page -> writeReport(job, page));
        try (var zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, Content> file : contents.entrySet()) {
                var entry = new ZipEntry(file.getKey());
                entry.setTime(requireNonNull(job.finishedAt()).toEpochMilli());
                zip.putNextEntry(entry);
                file.getValue().writeTo(zip);
            }
        }
    }

    @Post("/{id}/cancel")
    HttpResponse<?> cancel(String id, HttpRequest<?> request) {
        return RequestFilters.serve(
                request, () -> json(views.describe(store.cancel(RequestFilters.ownerOf(request), id))));
    }

    @Delete("/{id}")
    HttpResponse<?> delete(String id, HttpRequest<?> request) {
        return RequestFilters.serve(request, () -> {
            store.delete(RequestFilters.ownerOf(request), id);
            return HttpResponse.noContent();
        });
    }

    private Job job(String id, HttpRequest<?> request) {
        return store.get(RequestFilters.ownerOf(request), id);
    }

    private static HttpResponse<?> json(Json body) {
        return HttpResponse.ok(body.toString()).contentType(MediaType.APPLICATION_JSON);
    }
}
