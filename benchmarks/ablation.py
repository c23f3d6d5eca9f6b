"""The steps from the paper's system to the default, as weights to lay over the default preset."""

PREDICTED = ["target.spectrum", "target.power", "target.voicing", "target.f0", "target.duration"]
LEARNT_JOINS = ["join.spectrum", "join.pitch", "join.slope"]
SWITCHES = {"search.recorded_sentences"}

# The paper's join terms stand in until the learnt ones are turned on.
PAPER_JOINS = {"join.lsf": 4.5, "join.f0": 3}

# Each step turns on its keys; the keys of all later steps are off.
STEPS = {
    "Half-phones, with linguistic targets and the paper's join terms": [],
    "+ predicted targets, natural change and flaws": [*PREDICTED, "search.natural_change", "target.flaw"],
    "+ the learnt join cost, and pitch and slope in semitones": LEARNT_JOINS,
    "+ smoothing of pitch and level": ["smoothing.f0_ms", "smoothing.level_ms"],
    "+ blending of waveforms": ["smoothing.waveform_ms"],
    "+ the speaker's pronunciations and pauses": ["search.pronunciations", "search.pauses"],
    "+ whole words and sentences": ["target.word", "join.word", "search.recorded_sentences"],
    "+ the spectrum filter: **the default**": ["smoothing.spectrum"],
}


def without(keys):
    """The text of a weights file that turns them off."""
    values = {key: "false" if key in SWITCHES else 0 for key in keys}
    if LEARNT_JOINS[0] in keys:
        values |= PAPER_JOINS
    return "".join(f"{key} = {value}\n" for key, value in values.items())


def steps():
    """Yields each step's label and the text of its weights file."""
    for step, label in enumerate(STEPS):
        yield label, without([key for keys in list(STEPS.values())[step + 1:] for key in keys])
