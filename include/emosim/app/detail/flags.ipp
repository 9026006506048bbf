#pragma once

#include <array>
#include <iostream>
#include <map>
#include <optional>
#include <string>

#include "emosim/app/detail/flag_groups.hpp"
#include "emosim/app/detail/model_flags.hpp"
#include "emosim/core/version.hpp"

namespace emosim::detail {

void run_flags(FlagSet& flags, Settings& settings) {
  add_community_flags(flags, settings);
  add_output_flags(flags, settings);
  add_measure_flags(flags, settings);
  flags.list("--trace", "AGENT", "Write this agent's emotion at each step", settings.traces);
  flags.flag("--cascades", "Write cascades.csv: each message's parent, root and depth", settings.cascades);
  flags.number<double>("--cascade-window", "Hours for which a message on the writer's wall counts as a parent (24)",
                       settings.cascade_hours, 0, 1e6);
  flags.section("Checkpoints");
  flags.path("--checkpoint", "FILE", "Save the run there, with its tables so far", settings.checkpoint);
  flags.number<Step>("--checkpoint-every", "Steps between two saves (as many as take ten minutes)",
                     settings.checkpoint_every, 1);
  flags.flag("--resume", "Go on from the checkpoint, or start if there is none", settings.resume);
  add_model_flags(flags, settings);
  flags.section("Interventions");
  flags.list("--event", "STEP:EMOTION[:AGENT,...]", "Give all agents, or these, an emotion", settings.events);
  flags.list("--bot", "STEP:EMOTION:AGENT,...", "Fix these agents' emotion from then on", settings.bots);
  flags.flag("--control",
             "Compare with runs in which --hide hides nothing, or without it, in which no one reads a message",
             settings.control);
  flags.number<std::size_t>("--replicates", "Pairs of runs for an effect (20)", settings.replicates, 2);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void analyze_flags(FlagSet& flags, Settings& settings) {
  add_log_flags(flags, settings);
  flags.path("--network", "FILE", "An edge table, GraphML, GML, GEXF, Pajek or Matrix Market", settings.network);
  flags.path("--series", "FILE", "One value a step", settings.series);
  add_step_flag(flags, settings);
  add_output_flags(flags, settings);
  add_measure_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void score_flags(FlagSet& flags, Settings& settings) {
  add_lexicon_flags(flags, settings);
  flags.value("TEXTS", "FILE", "One text a line (standard input)",
              [&](const std::string& path) { settings.texts = path; });
  add_table_flags(flags, settings.read);
}

void paper_flags(FlagSet& flags, Settings& settings) {
  add_derive_flags(flags, settings);
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  flags.number<std::size_t>("--replicates", "Seeds for each claim (20); the quiet community gets twice as many",
                            settings.replicates, 2, 1e6);
  add_model_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void sweep_flags(FlagSet& flags, Settings& settings) {
  flags.section("Sweep");
  flags.list("--vary", "NAME=V1,V2,...", "Values for a grid, or a range LOW:HIGH[:log]",
             variation_setter(flags, settings));
  flags.number<std::size_t>("--replicates", "Runs at each point (1)", settings.replicates, 1);
  flags.number<std::size_t>("--samples", "Points of a Latin hypercube over the ranges", settings.samples, 1);
  flags.flag("--sobol", "Compute Sobol indices; takes samples x (ranges + 2) points", settings.sobol);
  flags.value("--shard", "I/N", "Do only the I-th of N parts",
              [&](const std::string& text) { settings.shard = shard_from(text); });
  flags.flag("--paired-seeds", "Replicate k has the same seed at every point", settings.paired_seeds);
  flags.flag("--merge", "Run nothing, and write the tables from the finished shards", settings.merge);
  add_community_flags(flags, settings);
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  add_model_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void fit_flags(FlagSet& flags, Settings& settings) {
  add_log_flags(flags, settings);
  add_trait_flags(flags, settings);
  add_step_flag(flags, settings);
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  flags.number<std::size_t>("--replicates", "Fresh seeds that judge the fit (10)", settings.replicates, 2);
  add_model_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void infer_flags(FlagSet& flags, Settings& settings) {
  flags.section("Inference");
  flags.list("--prior", "NAME=LOW:HIGH[:log]", "A parameter to infer", variation_setter(flags, settings));
  flags.path("--observed", "FILE", "The messages to explain (those of --log)", settings.observed);
  flags.number<std::size_t>("--samples", "Runs in each generation, of which a quarter is kept (400)", settings.samples,
                            120);
  flags.number<std::size_t>("--generations", "The most rounds of narrowing; it stops once converged (20)",
                            settings.generations, 1, 1000);
  add_community_flags(flags, settings);
  add_output_flags(flags, settings);
  add_model_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void compare_flags(FlagSet& flags, Settings& settings) {
  add_model_flags(flags, settings, true);
  add_community_flags(flags, settings);
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  flags.number<std::size_t>("--replicates", "Seeds that each model runs on (20)", settings.replicates, 2, 1e6);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void contagion_flags(FlagSet& flags, Settings& settings) {
  add_log_flags(flags, settings);
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void replay_flags(FlagSet& flags, Settings& settings) {
  add_log_flags(flags, settings);
  flags.path("--network", "FILE", "Its weights are those of the walls (the log's counts)", settings.network);
  add_trait_flags(flags, settings);
  add_step_flag(flags, settings);
  flags.choice("--predict", "What the models predict (valence)", settings.predicted,
               {{"valence", Axis::valence}, {"arousal", Axis::arousal}});
  add_output_flags(flags, settings);
  add_report_flags(flags, settings);
  add_model_flags(flags, settings, true);
  add_lexicon_flags(flags, settings);
  add_reading_flags(flags, settings.read);
}

void convert_flags(FlagSet& flags, Settings& settings) {
  flags.section("Inputs");
  flags.paths("--log", "A table or a platform's export, or a folder or an archive of them", settings.logs);
  flags.flag("--pseudonyms", "Replace the users' ids, and the mentions and addresses in the texts",
             settings.pseudonyms);
  add_reading_flags(flags, settings.read);
}

void models_flags(FlagSet&, Settings&) {}

struct Command {
  const char* name;
  const char* purpose;
  void (*add_flags)(FlagSet&, Settings&);
  Action action;
  const char* examples;
};

constexpr auto commands = std::to_array<Command>({
    {"run", "Simulate once; inputs that are not given are synthetic", run_flags, run_command,
     "  emosim run --out results --report\n"
     "  emosim run --log messages.csv --a0 10 --out results\n"
     "  emosim run --network friends.graphml --signal arrivals.txt --delays gaps.txt --out results\n"
     "  emosim run --active-share 0.1 --event 2000:ashamed --bot 0:0.9,0.9:7,8 --out results"},
    {"analyze", "Measure a log, a network or a series", analyze_flags, analyze_command,
     "  emosim analyze --log messages.csv --out measures --report\n"
     "  emosim analyze --network friends.gml --export gexf --out measures"},
    {"score", "Print the valence and arousal, both in [-1, 1], of each line of text", score_flags, score_command,
     "  emosim score texts.txt\n  emosim score --lexicon GlasgowNorms.csv texts.txt"},
    {"paper", "Rerun the paper's experiments and judge its claims", paper_flags, paper_command,
     "  emosim paper --out paper\n"
     "  emosim paper --log messages.csv --lexicon GlasgowNorms.csv --out paper"},
    {"sweep", "Run over a grid or ranges of parameters; the same command resumes", sweep_flags, sweep_command,
     "  emosim sweep --vary a0=0.01,0.1 --vary q=0,0.4 --replicates 20 --out sweep --report\n"
     "  emosim sweep --vary a0=0.01:1:log --vary p0=0:0.1 --samples 64 --sobol --out sobol\n"
     "  emosim sweep --vary q=0,0.4 --replicates 500 --shard 0/2 --out sweep    (and 1/2)\n"
     "  emosim sweep --merge --out sweep"},
    {"contagion", "Measure how far messages resemble what their writers received; a shared mood does that too", contagion_flags,
     contagion_command, "  emosim contagion --log chat.csv --out contagion --report"},
    {"replay", "Rank models by how well they predict a log's emotions; parameters that are given stay fixed",
     replay_flags, replay_command,
     "  emosim replay --log chat.csv --out league --report\n"
     "  emosim replay --log chat.csv --model paper --model paper:q=0 --out league"},
    {"fit", "Fit a model to a log, and write a config for run; conversing makes its twin", fit_flags, fit_command,
     "  emosim fit --log messages.csv --model conversing --out twin --report\n"
     "  emosim run --config twin/fit.toml --hide negative:0.5 --control --out results --report"},
    {"infer", "Posterior intervals of parameters, by approximate Bayesian computation", infer_flags, infer_command,
     "  emosim infer --config fit/fit.toml --prior a0=0.001:1:log --prior p0=0.001:0.1 --out posterior"},
    {"compare", "Run models on the same draws, and give their paired differences", compare_flags, compare_command,
     "  emosim compare --active-share 0.1 --out comparison --report\n"
     "  emosim compare --model paper --model paper:q=0.4 --out comparison"},
    {"convert", "Print any log or export as the plain log", convert_flags, convert_command,
     "  emosim convert --log slack-export.zip --pseudonyms > messages.csv"},
    {"models", "List the models, with their own parameters", models_flags, models_command, "  emosim models"},
    {"figures", "Write the scripts that draw the figures, to restyle them", add_folder_flags, figures_command,
     "  emosim figures --out style\n"
     "  emosim run --figures style --out results --report"},
});

std::string examples_for(const Settings& settings, std::string_view lines) {
  std::string text = "Examples:";
  while (!lines.empty())
    text += concat("\n  ", settings.program, trimmed(take_line(lines)).substr(sizeof "emosim" - 1));
  return text;
}

Action parse_flags(int count, const char* const* arguments, Settings& settings) {
  CLI::App app{"Simulates how emotions spread through an online social network (arXiv:1205.6278).", settings.program};
  app.set_version_flag("--version", concat("emosim ", version));
  app.require_subcommand(0, 1);
  app.footer(examples_for(
      settings, "emosim run --out results --report\nemosim fit --log messages.csv --out fit\nemosim run --help"));
  app.get_formatter()->column_width(36);
  if (count > 1 && std::string_view{arguments[1]} == "fit") settings.parameters.start = Start::stationary;
  std::string config;
  std::map<std::string, FlagSet> flag_sets;
  for (const Command& command : commands) {
    CLI::App* parser =
        app.add_subcommand(command.name, command.purpose)->footer(examples_for(settings, command.examples));
    parser->add_option("--config", config, "Lines of flag = value; a flag overrides the file")->type_name("FILE");
    // Making the flags of all commands would take longer than a small run.
    if (std::none_of(arguments, arguments + count, [&](std::string_view word) { return word == command.name; }))
      continue;
    FlagSet& flags = flag_sets.try_emplace(command.name, *parser, settings).first->second;
    command.add_flags(flags, settings);
    if (flags.has("--model")) add_own_parameter_flags(flags, settings);
  }
  try {
    app.parse(count, arguments);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0)
      reject(error.what(), "; see ", settings.program, ' ',
             app.get_subcommands().empty() ? "" : app.get_subcommands()[0]->get_name() + ' ', "--help");
    app.exit(error);
    return nullptr;
  }
  if (app.get_subcommands().empty()) reject("give a command\n", app.help());
  settings.command = app.get_subcommands()[0]->get_name();
  FlagSet& flags = flag_sets.at(settings.command);
  if (!config.empty()) flags.apply_config(config);
  settings.files = settings.logs;
  settings.files.insert(settings.files.end(),
                        {config, settings.network, settings.signal, settings.delays, settings.series, settings.lexicon,
                         settings.polarities, settings.observed, settings.traits, settings.figures});
  if (flags.has("--model")) choose_models(flags, settings);
  if (flags.has("--out") && settings.out.empty()) reject("--out is missing; name a folder for the results");
  return std::find_if(commands.begin(), commands.end(), [&](Command known) { return known.name == settings.command; })
      ->action;
}

}  // namespace emosim::detail
