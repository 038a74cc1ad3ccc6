/** The mapping service as a Micronaut application. Its beans exist only in the environment "mapping". */
@Configuration
@Requires(env = "mapping")
package org.urtext.mapping;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
