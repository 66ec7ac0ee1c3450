package io.giftiff.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Examples;
import io.giftiff.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each recipe as the manual prints it, and also the command that it replaces. */
class RecipesTest {
  private static final Path PAGE = Path.of("docs/recipes.md");
  private static final Pattern RECIPE =
      Pattern.compile("(?s)### (\\V+).*?```sh\\R(.*?)```\\s+Replaces `(.*?)`");
  private static final String VIDEO = "demo.mp4";

  record Recipe(String job, String commands, String replaced) {
    boolean needsFfmpeg() {
      return commands.contains(VIDEO);
    }

    @Override
    public String toString() {
      return job;
    }
  }

  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void makeInputs() throws IOException {
    RecipeInputs.make(new Converting(inputs));
  }

  @BeforeEach
  void copyInputs() throws IOException {
    PathUtils.copyDirectory(inputs, folder);
  }

  static Stream<Recipe> all() throws IOException {
    return RECIPE
        .matcher(Files.readString(PAGE))
        .results()
        .map(found -> new Recipe(found.group(1), found.group(2), found.group(3)));
  }

  static Stream<Recipe> withoutFfmpeg() throws IOException {
    return all().filter(recipe -> !recipe.needsFfmpeg());
  }

  static Stream<Recipe> withFfmpeg() throws IOException {
    return all().filter(Recipe::needsFfmpeg);
  }

  @Test
  void everyCommandBelongsToARecipe() throws IOException {
    assertThat(all().flatMap(recipe -> recipe.commands().lines()))
        .isNotEmpty()
        .isEqualTo(new Examples(PAGE, folder).commands());
  }

  @ParameterizedTest
  @MethodSource("withoutFfmpeg")
  void doesItsJob(Recipe recipe) throws Exception {
    Processes.Result last = null;
    for (String command : recipe.commands().lines().toList()) {
      last = new Examples(PAGE, folder).run(command);
    }
    new RecipeOutcomes(new Converting(folder), last).check(recipe.job());
  }

  @Tag("peers")
  @ParameterizedTest
  @MethodSource("withFfmpeg")
  void doesItsJobThroughFfmpeg(Recipe recipe) throws Exception {
    makeVideo();
    doesItsJob(recipe);
  }

  @Tag("peers")
  @ParameterizedTest
  @MethodSource("all")
  void theReplacedCommandDoesTheSameJob(Recipe recipe) throws Exception {
    if (recipe.needsFfmpeg()) {
      makeVideo();
    }
    Processes.Result result =
        Processes.run("sh", "-c", "cd \"$0\" && " + recipe.replaced(), folder);
    new RecipeOutcomes(new Converting(folder), result).check(recipe.job());
  }

  private void makeVideo() throws Exception {
    Processes.succeed(
        "ffmpeg",
        "-stream_loop",
        "17",
        "-i",
        "samples/gif/bounce.gif",
        "-s",
        "720x480",
        folder.resolve(VIDEO));
  }
}
