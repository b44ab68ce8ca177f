/** The command line: arguments in, text out. It has no logic of its own, and exports nothing. */
module org.pircsi.cli {
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires org.pircsi.api;
  requires org.pircsi.audit;
  requires org.pircsi.format;
  requires org.pircsi.server;
  requires org.pircsi.store;
  requires org.pircsi.wallet;
  requires static org.jspecify;

  opens org.pircsi.cli to
      info.picocli;
  opens org.pircsi.cli.database to
      info.picocli;
  opens org.pircsi.cli.demo to
      info.picocli;
  opens org.pircsi.cli.audit to
      info.picocli;
  opens org.pircsi.cli.frame to
      info.picocli;
  opens org.pircsi.cli.single to
      info.picocli;
  opens org.pircsi.cli.wallet to
      info.picocli;
}
