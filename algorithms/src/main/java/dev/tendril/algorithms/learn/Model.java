package dev.tendril.algorithms.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Something learnt, which can be saved and loaded. docs/file-format.md describes the JSON. */
public abstract sealed class Model permits Hopfield, LinearModel, NeuralNetwork, Perceptron {
  private static final int VERSION = 1;

  Model() {}

  /** Returns how many numbers a sample has. */
  public abstract int inputs();

  /** Returns how many numbers a prediction has, or how many classes or patterns it is one of. */
  public abstract int outputs();

  /** Returns a copy of all weights and biases, in the order that the model's class gives. */
  public abstract double[] weights();

  abstract void assign(double[] weights);

  /** Adds the kind, and whatever but the weights it takes to build the model again. */
  abstract void describe(JsonFields json);

  /** Replaces all weights and biases. */
  public final void setWeights(double... weights) {
    int count = weights().length;
    Checks.that(weights.length == count, "The number of weights must be " + count, weights.length);
    for (double weight : weights) {
      Checks.that(Math.abs(weight) <= Float.MAX_VALUE, "A weight must fit a float", weight);
    }
    assign(weights);
  }

  public final String toJson() {
    JsonFields json = new JsonFields().put("version", VERSION);
    describe(json);
    double[] weights = weights();
    return json.put("weights", this instanceof LinearModel ? weights : ArrayMath.toFloats(weights))
        .toString();
  }

  /** Writes the model as JSON, replacing the file whole or not at all. */
  public final void save(Path file) throws IOException {
    ModelFiles.write(file, toJson());
  }

  /** Writes the weights as plain text, one a line. */
  public final void saveWeights(Path file) throws IOException {
    ModelFiles.write(
        file, Arrays.stream(weights()).mapToObj(w -> w + "\n").collect(Collectors.joining()));
  }

  /** Replaces the weights with the numbers of a text file, which white space separates. */
  public final void loadWeights(Path file) throws IOException {
    double[] weights = ModelFiles.readNumbers(file);
    try {
      setWeights(weights);
    } catch (BadArgumentException e) {
      throw new TendrilException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** Reads what {@link #save} wrote. Pass any activations of your own that the model uses. */
  public static Model load(Path file, Activation... own) throws IOException {
    return read(JsonFields.parse(Files.readAllBytes(file), file.toString()), List.of(own));
  }

  /**
   * Reads what {@link #toJson} returned. Pass as {@code own} any activations of your own that the
   * model uses.
   */
  public static Model fromJson(String json, Activation... own) {
    return read(JsonFields.parse(json.getBytes(UTF_8), "the model"), List.of(own));
  }

  private static Model read(JsonFields json, List<Activation> own) {
    if (json.integer("version") != VERSION) {
      throw json.error("version", "this release reads models of version " + VERSION + " only");
    }
    try {
      Model model =
          switch (json.text("kind")) {
            case "linear" -> new LinearModel(new double[json.numbers("weights").length]);
            case "perceptron" -> Perceptron.of(json.integer("inputs"), json.integer("classes"));
            case "network" -> Network.read(json, own);
            case "gcn" -> Gcn.read(json);
            case "recurrent" -> RecurrentNetwork.read(json, own);
            case "wired" -> WiredNetwork.read(json, own);
            case "hopfield" -> Hopfield.read(json);
            default -> throw json.error("kind", "no model is of the kind " + json.text("kind"));
          };
      model.setWeights(json.numbers("weights"));
      return model;
    } catch (BadArgumentException e) {
      throw json.error("kind", String.valueOf(e.getMessage()));
    }
  }
}
