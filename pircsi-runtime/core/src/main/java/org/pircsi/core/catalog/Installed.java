package org.pircsi.core.catalog;

import org.pircsi.api.InstalledProtocol;
import org.pircsi.api.protocol.Protocol;

/** A discovered protocol. */
public record Installed(Protocol protocol, String source, boolean builtIn)
    implements InstalledProtocol {}
