# Pitch and pitch marks of every WAV file in a folder: the yardstick for build time.
form Folder
    sentence folder
endform
files = Create Strings as file list: "files", folder$ + "/*.wav"
count = Get number of strings
for i to count
    selectObject: files
    name$ = Get string: i
    sound = Read from file: folder$ + "/" + name$
    pitch = To Pitch: 0, 75, 600
    plusObject: sound
    marks = To PointProcess (cc)
    removeObject: sound, pitch, marks
endfor
