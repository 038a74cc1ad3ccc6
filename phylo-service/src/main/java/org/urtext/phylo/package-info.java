/** The phylo service as a Micronaut application. Its beans exist only in the environment "phylo". */
@Configuration
@Requires(env = "phylo")
package org.urtext.phylo;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
