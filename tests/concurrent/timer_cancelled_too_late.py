# outcomes: ["cancelled\n", "cancelled\nfired\n", "fired\ncancelled\n"]
import threading

timer = threading.Timer(0.001, print, ["fired"])
timer.start()
timer.cancel()
print("cancelled")
