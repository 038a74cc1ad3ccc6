package org.urtext.sbh.core.model;

/** The kinds of change allowed. Each includes those before it. */
public enum Changes {
    SUBSTITUTIONS,
    DELETIONS,
    INDELS
}
