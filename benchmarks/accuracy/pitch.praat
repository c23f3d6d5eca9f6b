# Prints the time and F0 of each frame, 0 where unvoiced: the autocorrelation method, every 5 ms, 60 to 600 Hz.
form Pitch
    sentence Path
endform
Read from file: path$
To Pitch: 0.005, 60, 600
times# = List all frame times
hertz# = List values in all frames: "Hertz"
for i to size(times#)
    appendInfoLine: times#[i], " ", if hertz#[i] = undefined then 0 else hertz#[i] fi
endfor
