package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a mandate from its description in JSON. The benchmark uses it too. */
final class Mandates {
  private static final int GROUPS = 10;

  private Mandates() {}

  private static Map<String, Double> equal(List<String> assets, double wealth) {
    return assets.stream().collect(Collectors.toMap(name -> name, name -> wealth / assets.size()));
  }

  static Portfolio of(Returns returns, JsonNode entry) {
    List<String> assets = returns.assets();
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(entry.get("window").asInt())
            .rebalanceEvery(entry.get("rebalanceEvery").asInt())
            .planAhead(entry.path("planAhead").asInt(1))
            .covariance(
                switch (entry.path("covariance").asText("sample")) {
                  case "sample" -> Covariance.sample();
                  case "ledoitWolf" -> Covariance.ledoitWolf();
                  default -> Covariance.factors(entry.get("factors").asInt());
                })
            .expectedReturns(Mean.shrunk(entry.path("shrunk").asDouble(0)))
            .forecastDecay(entry.path("decay").asDouble(1))
            .tradingCosts(entry.path("costBp").asDouble(0))
            .currentHoldings(equal(assets.subList(0, entry.get("startsInFirst").asInt()), 1));
    double gamma = entry.get("gamma").asDouble();
    model =
        entry.get("objective").asText().equals("minimizeRisk")
            ? model.minimizeRisk().riskAversion(gamma)
            : model.maximizeUtility(gamma);
    model = entry.has("trackEqualWeights") ? model.track(equal(assets, 1)) : model;
    model = entry.has("borrow") ? model.borrowCost(entry.get("borrow").asDouble()) : model;
    model = entry.has("volume") ? model.marketImpact(entry.get("volume").asDouble()) : model;
    model = entry.has("risk") ? model.risk(risk(entry)) : model;
    for (JsonNode limit : entry.path("limits")) {
      model = model.riskLimit(risk(limit), limit.get("most").asDouble());
    }
    return limited(model, assets, entry);
  }

  private static Risk risk(JsonNode entry) {
    return switch (entry.get("risk").asText()) {
      case "cvar" -> Risk.cvar(entry.get("level").asDouble());
      case "cdar" -> Risk.cdar(entry.get("level").asDouble());
      case "worstLoss" -> Risk.worstLoss();
      case "maxDrawdown" -> Risk.maxDrawdown();
      case "meanAbsoluteDeviation" -> Risk.meanAbsoluteDeviation();
      case "semivariance" -> Risk.semivariance();
      default -> Risk.variance();
    };
  }

  private static Portfolio limited(Portfolio free, List<String> assets, JsonNode entry) {
    Portfolio model =
        entry.has("bounds")
            ? free.weightBounds(entry.at("/bounds/0").asDouble(), entry.at("/bounds/1").asDouble())
            : free;
    for (int g = 0; g < GROUPS && entry.has("groups"); g++) {
      model =
          model.groupLimit(
              "group " + g,
              entry.at("/groups/0").asDouble(),
              entry.at("/groups/1").asDouble(),
              IntStream.iterate(g, i -> i < assets.size(), i -> i + GROUPS)
                  .mapToObj(assets::get)
                  .toArray(String[]::new));
    }
    model =
        entry.has("maxGross") ? model.maxGrossExposure(entry.get("maxGross").asDouble()) : model;
    model =
        entry.has("unsold")
            ? model.buyOnly(assets.subList(0, entry.get("unsold").asInt()).toArray(String[]::new))
            : model;
    return entry.has("maxTurnover")
        ? model.maxTurnover(entry.get("maxTurnover").asDouble())
        : model;
  }
}
