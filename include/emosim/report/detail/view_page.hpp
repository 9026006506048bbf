#pragma once

#include <string_view>

namespace emosim::detail {

/// The view up to its data.
inline constexpr std::string_view view_markup = R"html(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,"><title>emosim</title>
<style>
* { box-sizing: border-box; }
body { font: 15px/1.4 system-ui, sans-serif; color: #222; background: #fff; max-width: 90rem; margin: 0 auto; padding: .5rem 1rem 2rem; }
h1 { font-size: 1.35rem; margin: .3rem 0; }
h2 { font-size: 1rem; margin: .5rem 0 .2rem; }
h1, h2, p, li, td { overflow-wrap: anywhere; }
p { margin: .2rem 0; }
button, select, input { font: inherit; }
canvas { display: block; width: 100%; }
.note { color: #555; font-size: .88rem; }
#controls { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: .3rem .8rem; align-items: center; background: #fff; padding: .5rem 0; border-bottom: 1px solid #ccc; }
#play { width: 5rem; }
#time { flex: 1 1 14rem; }
#clock { min-width: 14rem; font-variant-numeric: tabular-nums; }
main { display: grid; grid-template-columns: minmax(0, 1fr) 21rem; gap: 0 1.5rem; }
#networks, #people { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); gap: 0 1rem; }
.network { aspect-ratio: 1; max-width: 40rem; margin: 0 auto; cursor: crosshair; }
#circumplex { aspect-ratio: 1; max-width: 21rem; }
.series { height: 8rem; }
#scale { display: inline-block; width: 6rem; height: .7rem; background: linear-gradient(to right, #0072B2, #c8c8c8, #D55E00); }
#agent { max-width: 12rem; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: .1rem .5rem .1rem 0; }
ul { margin: .2rem 0; padding-left: 1.1rem; }
@media (max-width: 52rem) { main { grid-template-columns: minmax(0, 1fr); } }
</style></head><body>
<h1 id="title"></h1>
<p id="source" class="note"></p>
<div id="controls">
<button id="play" type="button">Play</button>
<label>Speed <select id="speed"><option value="0.5">slow</option><option value="2" selected>normal</option><option value="10">fast</option><option value="40">very fast</option></select></label>
<input id="time" type="range" min="0" value="0" aria-label="Time">
<output id="clock"></output>
</div>
<main>
<div>
<div id="networks"></div>
<p class="note">Valence: &minus;1 <span id="scale"></span> +1. Size is arousal, and the moving dots are messages. Space plays and pauses, the arrow keys step, and + and &minus; set the speed.</p>
<h2><label>Agent <input id="agent" list="labels" placeholder="click one, or type"></label></h2>
<datalist id="labels"></datalist>
<div id="people"></div>
</div>
<aside>
<h2>Circumplex</h2><canvas id="circumplex" role="img" aria-label="The shown agents by valence and arousal"></canvas>
<h2>Messages a step</h2><canvas id="volume" class="series" role="img" aria-label="Messages over time"></canvas>
<h2>Their mean valence, smoothed</h2><canvas id="mood" class="series" role="img" aria-label="Mean valence over time"></canvas>
<p id="legend" class="note"></p>
</aside>
</main>
<p id="sampling" class="note"></p>
)html";

}  // namespace emosim::detail
