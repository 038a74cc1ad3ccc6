// Without a validator, Swagger UI asks nothing of other sites.
SwaggerUIBundle({ url: "../openapi.json", domNode: document.querySelector("main"), validatorUrl: null });
