package org.urtext.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams. {@code isTerminal} is about the error stream, where progress goes. */
record Console(InputStream in, OutputStream out, PrintStream errors, boolean isTerminal) {}
