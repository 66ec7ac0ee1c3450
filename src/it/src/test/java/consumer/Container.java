package consumer;

import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/**
 * Does what a servlet container does: with ImageIO started, it runs an application in a child class
 * loader, and then drops it. Its own class path holds neither the application nor giftiff.
 */
final class Container {
  private Container() {}

  public static void main(String[] args) throws Exception {
    ImageIO.getReaderFormatNames();
    Reference<ClassLoader> loader = deploy(args);
    for (int i = 0; i < 20 && !loader.refersTo(null); i++) {
      System.gc();
      Thread.sleep(50);
    }
    System.out.println("loader=" + (loader.refersTo(null) ? "collected" : "pinned"));
  }

  private static Reference<ClassLoader> deploy(String[] args) throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String jar : System.getProperty("jars").split(File.pathSeparator)) {
      jars.add(Path.of(jar).toUri().toURL());
    }
    try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new))) {
      Thread.currentThread().setContextClassLoader(loader);
      for (String step : System.getProperty("steps").split(",")) {
        switch (step) {
          case "scan" -> ImageIO.scanForPlugins();
          case "unregister" -> loader.loadClass("io.giftiff.GifTiff").getMethod(step).invoke(null);
          default ->
              loader
                  .loadClass("consumer." + step)
                  .getMethod("main", String[].class)
                  .invoke(null, (Object) args);
        }
      }
      return new WeakReference<>(loader);
    } finally {
      Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
    }
  }
}
