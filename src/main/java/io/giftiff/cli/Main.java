package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import io.giftiff.io.TemporaryFiles;

/** The {@code giftiff} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    prepare(args);
    System.exit(Parser.run(Console.system(), args));
  }

  /** Sets up the JVM for the command line {@code args}. */
  static void prepare(String... args) {
    System.setProperty("java.awt.headless", "true");
    // No flag takes these types, and picocli would load each by reflection.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    if (args.length > 0 && args[0].equals("convert")) {
      Warmup.begin(args);
    }
    Runtime.getRuntime().addShutdownHook(new CleanUp());
  }

  /** Deletes unfinished outputs after Ctrl-C. It is a class because a lambda slows the start. */
  private static final class CleanUp extends Thread {
    @Override
    public void run() {
      // The command keeps running for a moment, and would complain that its files are gone.
      System.err.close();
      TemporaryFiles.abandonAll();
    }
  }
}
