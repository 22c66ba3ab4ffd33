// Follows the markers that rsfec_marker_search finds, and writes the blocks behind them to a
// rsfec_frame_store. A block is committed once the next marker has, or has not, come.
// docs/links.md has the rules.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_synchronizer #(
    parameter integer LENGTH = 1020  // of the longest block
) (
    input wire clk,
    input wire rst,

    input wire [10:0] length,
    input wire [10:0] reach,  // a block that is this many bytes out of place may decode
    input wire        randomized,
    input wire [ 2:0] tolerance,
    input wire [ 3:0] flywheel,

    input wire        valid,
    input wire        ended,
    input wire [15:0] pair,
    input wire        repeated,
    input wire        hit,
    input wire [ 2:0] hit_shift,
    input wire        hit_inverted,
    input wire [ 4:0] exactly,
    input wire [ 7:0] near_marker,
    input wire [ 7:0] near_inverse,

    output logic       write,
    output logic [7:0] data,
    output logic       keep,
    output logic       discard,
    output logic       commit,
    output wire [20:0] sighting,  // with commit: what the line showed in and around the block

    input  wire  doubted,  // by rsfec_cadu_watchdog
    output wire  forget,
    output wire  locked,
    output logic inverted,
    output logic missed,

    output logic [2:0] shift,   // the bits of a byte that follow the marker
    output logic       writing  // a block has begun, and is not complete
);

  localparam [1:0] SEARCH = 0, CHECK = 1, LOCK = 2, COAST = 3;
  localparam integer C = rsfec_pkg::index_bits(LENGTH + 4);

  // A marker counts if the bar has a 1 at its number of wrong bits.
  wire [4:0] any = ~(5'b11110 << tolerance), sharp = any & 5'b111;

  logic [1:0] state;
  logic [4:0] bar;
  logic [3:0] misses;

  // Where this byte lies: bytes 0..length-1 are the block, and four more the next marker.
  logic [C-1:0] count;
  logic near_end, block_ends, follows, trailing, due, expiry;

  // A block behind a sure marker is opened to an exact one inside it, if the lock is doubted. The
  // first block after a search is opened near its end, where it should hold only parity.
  logic fresh, opens, opened, over;
  logic leans, leaned;  // a missing marker looked inverted

  // The block before, until its verdict.
  logic pending, near_rival, any_rival, repeating;
  logic [C-1:0] repeats;

  logic searched;  // its marker was found by a search,
  logic coasted;   // or was missing,
  logic anchored;  // or was exact or in its place
  logic contrary;  // a marker that the flywheel passed over looked inverted
  logic early;     // it holds a marker, where a loss of bytes would put the next one
  logic stuck;     // over half of its bytes repeat the one before
  // The next marker is in its place, is cut off by the end of the capture, is early or late by
  // whole bytes, or is out of place by a part of a byte. It may have the other polarity.
  logic punctual, cut_off, overlaps, late, askew, reversed;
  logic followed;    // by a byte,
  logic [7:0] echo;  // which is this

  assign sighting = {echo, followed, reversed, askew, late, overlaps, cut_off, punctual, stuck,
                     early, contrary, anchored, coasted, searched};

  wire aligned = hit && hit_shift == shift;
  wire in_place = aligned && due;
  wire restart = in_place || |(exactly & bar);
  wire wraps = restart || due;
  wire complete = block_ends && !restart;
  wire coasts = !near_rival && misses != flywheel && (state != CHECK || anchored);
  wire resolves = pending && (ended || hit || (valid && expiry));
  wire rival = aligned && |(exactly & sharp);
  wire opening = valid && opens && !bar[0];
  wire [7:0] line = 8'(pair >> shift) ^ {8{inverted}};

  wire [1:0] state_after = !(valid && due) ? state : coasts ? COAST : SEARCH;
  wire [4:0] bar_after = valid && block_ends ? any
                       : valid && expiry && state == COAST ? sharp : bar | 5'(opening);
  wire [14:0] carried = {state_after, bar_after, shift, inverted, misses + 4'(valid && due)};
  wire [4:0] better = {1'b0, exactly[4], |exactly[4:3], |exactly[4:2], |exactly[4:1]};
  wire [14:0] restarted = {in_place ? {LOCK, 5'd0} : {CHECK, better}, hit_shift, hit_inverted, 4'd0};

  always_ff @(posedge clk) begin
    if (valid) begin
      count <= wraps ? {C{1'b0}} : count + 1'b1;
      writing <= restart || (due && coasts) || (writing && !block_ends);
      near_end <= !restart && writing && !block_ends
                  && (near_end || count == C'(length - reach - 11'd1));
      block_ends <= !restart && writing && count == C'(length - 11'd2);
      follows <= complete;
      trailing <= !wraps && (block_ends || trailing);
      due <= !restart && state != SEARCH && count == C'(length + 11'd2);
      expiry <= wraps ? reach == 1 : reach != 1 && count == C'(reach - 11'd2);
      opens <= !restart && writing
               && ((doubted && count == 1) || (fresh && count == C'(length - reach - 11'd2)));
      repeats <= wraps ? {C{1'b0}} : repeats + C'(repeated);
      near_rival <= !expiry && (near_rival || (near_end && rival));
      any_rival <= !expiry && (any_rival || (writing && rival));
      repeating <= !expiry && (repeating || (writing && repeated && repeats == C'(length >> 1)));
      if (block_ends) begin
        {searched, coasted} <= {state == CHECK, state == COAST};
        {anchored, contrary} <= {!bar[0] || opened, leaned};
      end
      followed <= !block_ends && (followed || follows);
      if (follows) echo <= line;
    end
    // With gates, not as a choice, so that synthesis makes no slow enable of `restart`.
    {state, bar, shift, inverted, misses} <= restarted & {15{restart}} | carried & {15{!restart}};
    pending <= (valid && complete) || (pending && !resolves);

    write <= valid && writing && !restart;
    data <= line;
    keep <= valid && complete;
    discard <= restart;
    commit <= resolves;
    missed <= valid && due && !in_place;
    over <= ended;
    fresh <= state == SEARCH || (fresh && !keep && !(discard && opened));
    opened <= opening || (opened && !keep && !discard);
    leans <= inverted ? near_marker[shift] : near_inverse[shift];
    leaned <= !discard && (leaned || (missed && leans));

    // A sparse block with no randomizer can lose any number of bytes, and still decode.
    early <= near_rival || (!randomized && any_rival && repeating);
    stuck <= repeating;
    {punctual, cut_off} <= {in_place, ended};
    {overlaps, late} <= {aligned && trailing && !due, aligned && !trailing};
    askew <= hit && !aligned;
    reversed <= hit && hit_inverted != inverted;

    if (rst || ended) begin
      {state, bar} <= {SEARCH, any};
      {inverted, writing, block_ends, due, pending, opens, opened} <= 0;
    end
    if (rst) {write, keep, discard, commit, missed} <= 0;
  end

  assign forget = over || (discard && opened);
  assign locked = state[1] && !doubted;

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) armed <= 1;
    else if (armed) begin
      assert (!(keep && discard));
      assert (!keep || write);  // a block is kept with its last byte
      assert (state != SEARCH || !writing);
    end
`endif

endmodule

`default_nettype wire
