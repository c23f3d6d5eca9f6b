# Prints the time and the pitch of each voiced frame.
form Track
    sentence path
    real floor
    real ceiling
endform
Read from file: path$
To Pitch: 0.005, floor, ceiling
frames = Get number of frames
for frame to frames
    hertz = Get value in frame: frame, "Hertz"
    if hertz <> undefined
        time = Get time from frame number: frame
        appendInfoLine: fixed$(time, 4), " ", fixed$(hertz, 2)
    endif
endfor
