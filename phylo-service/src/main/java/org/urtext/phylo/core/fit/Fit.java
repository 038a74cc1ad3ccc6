package org.urtext.phylo.core.fit;

import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/** A tree's lengths and a model, with their log-likelihood. */
public record Fit(TreeData data, Model model, double logLikelihood) {}
