package org.pircsi.format.origin;

import java.util.Map;
import org.pircsi.format.manifest.Manifest;

/**
 * What an origin serves.
 *
 * @param manifest the current version
 * @param services for each scheme whose service is run, the tag of the version that it answers
 */
public record Offer(Manifest manifest, Map<String, String> services) {}
