/** The sbh service as a Micronaut application. Its beans exist only in the environment "sbh". */
@Configuration
@Requires(env = "sbh")
package org.urtext.sbh;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
