/** The gateway as a Micronaut application. Its beans exist only in the environment "gateway". */
@Configuration
@Requires(env = "gateway")
package org.urtext.gateway;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
