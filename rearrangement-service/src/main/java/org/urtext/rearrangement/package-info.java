/** The rearrangement service as a Micronaut application. Its beans exist only in the environment "rearrangement". */
@Configuration
@Requires(env = "rearrangement")
package org.urtext.rearrangement;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
