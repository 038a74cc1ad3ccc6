package org.urtext.gateway.http;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.urtext.gateway.web.WebFiles;

/** Serves the web page. */
@Controller(produces = MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class PageController {
    @Get("/")
    HttpResponse<?> index() {
        return file("index.html");
    }

    @Get("/web/{+path}")
    HttpResponse<?> file(String path) {
        return WebFiles.find(path)
                .<HttpResponse<?>>map(bytes -> HttpResponse.ok(bytes).contentType(WebFiles.mediaType(path)))
                .orElseGet(HttpResponse::notFound);
    }
}
