package org.pircsi.example.rpprinted;

/** Where the repeated indices come from: the paper's s and r, and whether W is one of them. */
record Repeats(int fromSupport, int fromRest, boolean withDemand) {}
