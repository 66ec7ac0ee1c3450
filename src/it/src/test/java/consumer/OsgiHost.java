package consumer;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;

/** Installs jars as bundles in Apache Felix, and runs the application, which is the first. */
final class OsgiHost {
  private OsgiHost() {}

  public static void main(String[] args) throws Exception {
    Felix framework =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                Path.of(args[0], "bundles").toString(),
                // TwelveMonkeys' bundles ask for an extender such as SPI Fly, which giftiff never
                // uses.
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                "osgi.extender;osgi.extender=osgi.serviceloader.registrar",
                // imageio-metadata's bundle also imports the PSD plugin's package, which JPEG and
                // WebP never reach.
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                "com.twelvemonkeys.imageio.plugins.psd",
                // Felix would otherwise lend the JDK's packages to a bundle that forgot to import
                // them.
                "felix.bootdelegation.implicit",
                "false"));
    framework.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : System.getProperty("jars").split(File.pathSeparator)) {
        bundles.add(framework.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      bundles.get(0).start();
      bundles
          .get(0)
          .loadClass("consumer.RegisteringCopier")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
