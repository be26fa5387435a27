// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cstdio>
#include <map>

#include "cli/commands.hpp"
#include "cli/suggestion.hpp"
#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/signals.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

constexpr const char* kDetails = R"(Examples:
  panelctl status --watch        follow the panel's state, link and faults
  panelctl pattern --list        describe the test patterns
  panelctl vcom tune             find and store VCOM by eye
  panelctl vcom save 64 --yes    store a known code, and verify it
  panelctl vcom auto --help      show the options of one command

Exit status: 0 done, 1 failed, 2 wrong usage.)";

constexpr const char* kVcomDetails = R"(Examples:
  panelctl vcom get
  panelctl vcom set 70 && panelctl vcom save
  panelctl vcom auto --sensor iio:device0 --save)";

// CLI11 takes whatever follows an option as its value. With $LOG unset, `--log $LOG --dry-run`
// would then store for real.
void refuse_option_as_value(const CLI::App& app, const std::string& name,
                            const std::string& value) {
  if (!name.starts_with("--") || !value.starts_with("--")) return;
  if (app.get_option_no_throw(value.substr(0, value.find('='))) == nullptr) return;
  throw UsageError(fmt::format("{} needs a value, but {} follows it", name, printable(value)));
}

void add_option(CLI::App& app, const Option& option) {
  if (option.value_name.empty()) {
    app.add_flag_callback(
        option.name, [take = option.take] { take(""); }, option.help);
    return;
  }
  const auto take_each = [&app, option](const CLI::results_t& values) {
    for (const std::string& value : values) {
      refuse_option_as_value(app, option.name, value);
      option.take(value);
    }
    return true;
  };
  CLI::Option* added = app.add_option(option.name, take_each, option.help);
  added->type_name(added->get_positional() ? "" : option.value_name);
  added->required(option.is_required);
  if (option.is_repeatable) added->take_all();
  if (option.is_repeatable && added->get_positional()) added->expected(1, -1)->allow_extra_args();
}

// Each level has its own copy of the global options, so that its help shows them.
CLI::App* describe(CLI::App* app, const std::string& details, const std::vector<Option>& options,
                   Globals& globals) {
  app->footer(details);
  app->require_subcommand(0, 1);
  for (const Option& option : options) add_option(*app, option);
  add_option(*app, text_option("--panel", "PANEL", globals.panel,
                               "Pick a panel by name, label, connector or model"));
  add_option(*app, flag("--json", globals.json, "Report in JSON"));
  return app;
}

CLI::App* deepest_verb(CLI::App* app) {
  while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
  return app;
}

std::string help_hint(const CLI::App* app) {
  std::string words = "--help";
  for (; app != nullptr; app = app->get_parent()) words.insert(0, app->get_name() + " ");
  return fmt::format("see '{}'", words);
}

// CLI11 lists every word that it could not place, last first. The first is the one at fault.
std::string explain(const CLI::ParseError& error, CLI::App& app,
                    const std::vector<std::string>& commands) {
  for (CLI::App* level = &app;; level = level->get_subcommands().front()) {
    const std::vector<std::string> strays = level->remaining();
    const std::string stray = strays.empty() ? "" : strays.front();
    if (stray.starts_with("--") && stray != "--") {
      std::vector<std::string> options;
      for (const CLI::Option* option : level->get_options()) {
        for (const std::string& name : option->get_lnames()) options.push_back("--" + name);
      }
      return explain_unknown_option(stray, options, help_hint(level));
    }
    if (!stray.empty() && !stray.starts_with('-') && !level->get_subcommands({}).empty()) {
      return explain_unknown_command(level == &app ? "" : level->get_name(), stray, commands,
                                     help_hint(level));
    }
    if (level->get_subcommands().empty()) {
      return fmt::format("{}; {}", printable(error.what()), help_hint(level));
    }
  }
}

int parse_and_run(int argc, char** argv) {
  Globals globals;
  CLI::App app("Inspect, test and tune V-by-One panels.", "panelctl");
  app.get_formatter()->column_width(28);
  app.set_version_flag("--version", "panelctl " PANELCTL_VERSION, "Print the version and exit");
  describe(&app, kDetails, {}, globals);

  const auto commands = all_commands();
  std::map<const CLI::App*, Command*> command_of;
  CLI::App* vcom = nullptr;
  for (const auto& command : commands) {
    Command::Help help = command->help();
    CLI::App* parent = &app;
    if (help.name.starts_with("vcom ")) {
      if (vcom == nullptr) {
        vcom = describe(app.add_subcommand("vcom", "Read, tune and store the VCOM code"),
                        kVcomDetails, {}, globals);
      }
      parent = vcom;
      help.name.erase(0, help.name.find(' ') + 1);
    }
    CLI::App* verb = parent->add_subcommand(help.name, help.summary);
    command_of[describe(verb, help.details, command->options(), globals)] = command.get();
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    std::vector<std::string> names{"vcom"};
    for (const auto& command : commands) names.push_back(command->help().name);
    throw UsageError(explain(error, app, names));
  }

  const auto chosen = command_of.find(deepest_verb(&app));
  if (chosen == command_of.end()) {
    fmt::print(stderr, "{}", app.help());
    return kExitUsage;
  }
  return chosen->second->run(globals);
}

// If a standard stream was closed, the I2C device could take its number and be sent our messages.
void reserve_standard_streams() {
  for (const int fd : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(fd, F_GETFD) < 0) check_errno(open("/dev/null", O_RDWR), "cannot open /dev/null");
  }
}

}  // namespace
}  // namespace vbyone::cli

int main(int argc, char** argv) {
  using namespace vbyone;
  try {
    cli::reserve_standard_streams();
    const int status = cli::parse_and_run(argc, argv);
    flush_standard_output();
    return status;
  } catch (const Interrupted& interrupted) {
    die_by_signal(interrupted.signal());
  } catch (const Error& error) {
    warn(error.what());
    return error.exit_status();
  } catch (const std::exception& error) {
    warn(error.what());
    return kExitFailed;
  }
}
